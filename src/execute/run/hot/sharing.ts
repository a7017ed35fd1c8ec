import type { GraphQLSchema } from 'graphql'
import { remembered } from '../../../support/memory.js'
import type { Chain, Selection } from '../../plan/model.js'
import { HOT } from '../../plan/selection.js'
import type { Position, Run } from '../state.js'
import { chainOf } from './chain.js'
import type { GeneralSteps } from './finishers.js'

// Which selections get a chain. A chain knows the schema and not the plan, so plans that select the
// same fields share it, and a server that parses each request anew still finds it.

/** A longer chain is too long to be inlined. */
const MOST_FIELDS = 32

/** A new chain is slow until the engine has compiled it, so one request may not ask for many. */
const MOST_FIELDS_CHAINED_IN_A_RUN = 32

/** How many chains a schema keeps for sharing. A plan holds on to its own beyond that. */
const MOST_SHARED = 256

/** The memory of a link with its compiled code, in planned fields. */
const WEIGHT_OF_A_LINK = 5

const shared: WeakMap<GraphQLSchema, Map<string, Chain<Position>>> = /* @__PURE__ */ new WeakMap()

function suitsAChain({ fields, serial, hasProtoKey, fail, keyLength }: Selection): boolean {
  if (serial || hasProtoKey || fail) return false
  return fields.length <= MOST_FIELDS && keyLength <= 64 * MOST_FIELDS
}

function signatureOf({ type, fields }: Selection): string {
  const parts = fields.map(
    ({ key, definition, shape }) => `${key}:${definition.name}:${shape.kind}`,
  )
  return `${type.name} ${parts}`
}

/** Counts an object of a selection, and gives the selection a chain once it is hot. */
export function heat(run: Run, selection: Selection, general: GeneralSteps): void {
  if (--selection.objectsUntilHot > 0 || !suitsAChain(selection)) return
  const chains = remembered(shared, run.compiled.schema, () => new Map<string, Chain<Position>>())
  const signature = signatureOf(selection)
  selection.chain = chains.get(signature)
  if (selection.chain) return
  if (run.fieldsChained >= MOST_FIELDS_CHAINED_IN_A_RUN) {
    selection.objectsUntilHot = HOT
    return
  }
  const chain = chainOf(selection, general)
  if (!chain) return
  selection.chain = chain
  run.fieldsChained += selection.fields.length + 1
  run.compiled.onPlanned?.(WEIGHT_OF_A_LINK * (selection.fields.length + 1))
  chains.set(signature, chain)
  if (chains.size > MOST_SHARED) chains.delete(chains.keys().next().value as string)
}
