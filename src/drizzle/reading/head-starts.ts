import type { FieldNode, GraphQLObjectType } from 'graphql'
import type { Call, Path } from '../../resolve/contract.js'
import { hostOf, nodesOf, type OperationState, parentTypeOf } from '../../resolve/operation.js'
import { type Dictionary, isObject, isSameData } from '../../support/data.js'
import { remembered } from '../../support/memory.js'
import type { Ask, Relation } from '../relations/relation.js'
import type { Database } from '../sql/database.js'
import { identityIn } from '../sql/identity.js'
import { directionOf } from '../sql/order.js'
import { type Group, groupOf } from '../sql/reads.js'
import type { Connection } from '../sql/run.js'
import { Writer } from '../sql/writer.js'
import { isWatched } from './fields.js'
import { finisherOf } from './finish.js'
import type { Plan, Planned } from './plan-state.js'

// What a join has read is kept with the operation, by key, and never on a row. A field takes it only
// if it would have asked the database the same.

interface HeadStart extends Planned {
  readonly nodes: ReadonlySet<FieldNode>
  /** The number of mutations before it. */
  readonly writes: number
  readonly turn: unknown
  readonly database: Database
  readonly isWatched: boolean
  readonly finish: (group: Group) => unknown
  /** Undefined while code of the user's may have changed the context in place since. */
  isCurrent: boolean | undefined
  /** The last selection that it was found to cover. */
  covered: readonly FieldNode[] | undefined
}

/** What one operation knows of one relation. */
interface Notes {
  readonly headStarts: Map<FieldNode, HeadStart[]>
  /** The type whose field has called it, or null for several. */
  caller: GraphQLObjectType | null | undefined
}

/** A fragment may be read for in many statements, of which a field tries only the latest. */
const MOST_FOR_A_NODE = 8

const createNotes = (): Notes => ({ headStarts: new Map(), caller: undefined })

function notesOf(state: OperationState, relation: Relation): Notes {
  return remembered(state.lasting, relation, createNotes)
}

/** Implementers that inherit a relation share its batch, though each has middleware of its own. */
export function hasOneCaller(state: OperationState, relation: Relation): boolean {
  return !!notesOf(state, relation).caller
}

/**
 * Another tool's mutations are not counted, and the events of its subscriptions may share one state.
 * This tells one top-level mutation, or one event, from the next. A query has no turns.
 */
function turnOf(call: Call): unknown {
  const operation = call.info.operation?.operation
  if (operation === 'query' || (operation !== 'mutation' && hostOf(call))) return undefined
  let path: Path | undefined = call.info.path
  while (path?.prev) path = path.prev
  return operation === 'mutation' ? path?.key : path
}

export function keepHeadStarts(
  plan: Plan,
  connection: Connection,
  state: OperationState,
  writes: number,
): void {
  const { database } = plan
  const turn = turnOf(plan.call)
  for (const planned of plan.planned) {
    const { use, ask, join } = planned
    const headStart: HeadStart = {
      ...planned,
      nodes: new Set(use.nodes),
      writes,
      turn,
      database,
      isWatched: isWatched(use.field),
      finish: finisherOf(connection, ask, () => [...join.groups.values()]),
      isCurrent: plan.hasUserCode ? undefined : true,
      covered: undefined,
    }
    const { headStarts } = notesOf(state, use.field.relation as Relation)
    for (const node of use.nodes) {
      const earlier = headStarts.get(node)?.slice(0, MOST_FOR_A_NODE - 1) ?? []
      headStarts.set(node, [headStart, ...earlier])
    }
  }
}

/** All that tells one ask of a relation from another. */
function fingerprintOf({ search, range, value }: Ask, database: Database): unknown[] {
  const writer = new Writer(database, search.model.isPostgres)
  const { expressions = [], terms = [] } = range?.order ?? {}
  const operands = terms.map(({ operand }) => operand)
  const pieces = [search.where, search.linkWhere, value?.expression, ...expressions, ...operands]
  const texts = pieces.map((piece) => piece && writer.write(piece))
  return [texts, writer.parameters, terms.map(directionOf), range?.limit, range?.offset]
}

function isStillAsked({ ask, use, database }: HeadStart, { args, context }: Call): boolean {
  try {
    if (ask.search.model.databaseOf(context) !== database) return false
    const again = (use.field.relation as Relation).ask(args, context)
    return isSameData(fingerprintOf(ask, database), fingerprintOf(again, database))
  } catch {
    return false
  }
}

function fits(headStart: HeadStart, call: Call, state: OperationState): boolean {
  if (headStart.writes !== state.writes || headStart.context !== call.context) return false
  if (headStart.turn !== undefined && headStart.turn !== turnOf(call)) return false
  const nodes = nodesOf(call)
  const isRepeat = headStart.covered === nodes
  if (!isRepeat) {
    if (headStart.use.parentType !== parentTypeOf(call)) return false
    if (!nodes.every((node) => headStart.nodes.has(node))) return false
  }
  // With nothing around the field, one place in the document has one set of arguments.
  if (isRepeat && !headStart.isWatched) return true
  if (!isSameData(headStart.args, call.args, !headStart.isWatched)) return false
  headStart.isCurrent ??= isStillAsked(headStart, call)
  if (headStart.isCurrent) headStart.covered = nodes
  return headStart.isCurrent
}

/** The value of a call, or undefined if it must read for itself. */
export function takeHeadStart(relation: Relation, call: Call, state: OperationState): unknown {
  const notes = notesOf(state, relation)
  const candidates = notes.headStarts.get(nodesOf(call)[0] as FieldNode)
  for (const headStart of candidates ?? []) {
    if (!isObject(call.source) || !fits(headStart, call, state)) continue
    const { by, groups } = headStart.join
    const identity = identityIn(call.source as Dictionary, by)
    const group = identity === null ? groupOf([null]) : groups.get(identity)
    if (!group) continue
    // Middleware has always got a promise from a batch.
    if (headStart.isWatched) return Promise.resolve(group).then(headStart.finish)
    return headStart.finish(group)
  }
  const caller = parentTypeOf(call)
  notes.caller = notes.caller === undefined || notes.caller === caller ? caller : null
  return undefined
}
