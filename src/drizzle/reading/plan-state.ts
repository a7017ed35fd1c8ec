import type { Call } from '../../resolve/contract.js'
import type { Runtime } from '../../resolve/steps/field-parts.js'
import type { Dictionary } from '../../support/data.js'
import type { Ask } from '../relations/relation.js'
import type { Database } from '../sql/database.js'
import type { Join } from '../sql/reads.js'
import { MOST_JOINS } from './bounds.js'
import type { Use } from './selection.js'

export interface Inputs {
  readonly context: unknown
  readonly args: Dictionary
}

/** A join, and the calls that it was made for. */
export interface Planned extends Inputs {
  readonly use: Use
  readonly ask: Ask
  readonly join: Join
}

/** One statement, while its joins are chosen. */
export interface Plan {
  readonly call: Call
  readonly runtime: Runtime
  /** The context that the fields below will get. */
  readonly context: unknown
  readonly database: Database
  readonly planned: Planned[]
  joinsLeft: number
  /** Code of the user's runs between the statement and a field that it has read for. */
  hasUserCode: boolean
}

export function startPlan(
  call: Call,
  runtime: Runtime,
  context: unknown,
  database: Database,
): Plan {
  return {
    call,
    runtime,
    context,
    database,
    planned: [],
    joinsLeft: MOST_JOINS,
    hasUserCode: false,
  }
}
