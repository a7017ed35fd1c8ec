import { GraphQLError } from 'graphql'
import { Agenda } from '../../support/agenda.js'
import { andThen } from '../../support/awaitable.js'
import { finishing } from '../../support/finishing.js'
import { AGENDA, type Step, type Transaction } from '../contract.js'
import { hostOf, type StateOf, sidesOf } from '../operation.js'

// The steps that only a mutation has.

/** A missing member reads as null, and a mutation would then report a success that never was. */
export function requiringMember(step: Step, key: string, where: string): Step {
  return (call) => {
    if (key in Object(call.source)) return step(call)
    throw new Error(`The source of ${where} has no such method. Mend its spelling, or add resolve.`)
  }
}

/** Counts the mutation once it has ended. One that fails may have written too. */
export function countingWrites(step: Step, stateOf: StateOf): Step {
  return (call) => {
    const state = stateOf(call)
    function count(): void {
      state.writes++
      state.untilWrite.clear()
    }
    const counted = (): unknown => finishing(() => step(call), count)
    if (hostOf(call)) return counted()
    // Another executor does not say when its operation ends, and undoes nothing.
    const agenda = new Agenda()
    Object.assign(call.info, { [AGENDA]: agenda })
    return finishing(counted, () => agenda.keep())
  }
}

/** Tells our executor of a `Left`, which undoes a transaction. */
export function reportingLefts(step: Step, stateOf: StateOf): Step {
  return (call) =>
    andThen(step(call), (value) => {
      const sides = [...sidesOf(call, stateOf).values()]
      if (sides.includes(true)) hostOf(call)?.noteLeft(sides.includes(false))
      return value
    })
}

/** Another executor would write with no transaction around it. */
export function requiringTransaction(step: Step, transaction: Transaction, where: string): Step {
  return (call) => {
    const host = hostOf(call)
    if (host?.transaction === transaction) return step(call)
    if (host) {
      throw new GraphQLError(
        `${where} did not run, because the schema has lost its transaction. Give all schemas that you merge the same function for it.`,
      )
    }
    throw new GraphQLError(
      `${where} did not run, because this executor cannot open the schema's transaction. Plug in execute from graphql-twofold, or useTwofold() from graphql-twofold/envelop. stitchSchemas runs a subschema on an executor of its own, whatever the server has: give the subschema an executor that calls execute. It sends each top-level field apart, so each is then its own transaction.`,
    )
  }
}
