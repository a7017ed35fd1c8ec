import type { GraphQLSchema } from 'graphql'
import { remembered } from '../../../support/memory.js'
import type { Selection, SharedChain } from '../../plan/model.js'
import { HOT } from '../../plan/selection.js'
import type { Run } from '../state.js'
import { chainOf } from './chain.js'
import type { GeneralSteps } from './finishers.js'

// Which selections get a chain, and for how long. A chain knows the schema and not the plan, so plans
// that select the same fields share it, and a server that parses each request anew still finds it.

const MOST_FIELDS = 32

/** A new chain is slow until the engine has compiled it, so one request may not ask for many. */
const MOST_NEW_LINKS_IN_A_RUN = 32

/** For one schema. With its compiled code, a link takes about three kilobytes. */
export const MOST_LINKS = 16_384

/** A schema's chains by their signatures. */
interface Shelf {
  readonly chains: Map<string, SharedChain>
  links: number
}

const shelves: WeakMap<GraphQLSchema, Shelf> = /* @__PURE__ */ new WeakMap()

let uses = 0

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

/** Drops the chains that have gone unused the longest, and enough of them that this is rare. */
function makeRoom(shelf: Shelf): void {
  const idlestFirst = [...shelf.chains].sort(([, one], [, other]) => one.lastUse - other.lastUse)
  for (const [signature, shared] of idlestFirst) {
    if (shelf.links <= 0.9 * MOST_LINKS) return
    shelf.chains.delete(signature)
    shelf.links -= shared.links
    shared.chain = undefined
  }
}

/** Gives a chain to a selection that has turned hot. */
export function shareChain(run: Run, selection: Selection, general: GeneralSteps): void {
  if (!suitsAChain(selection)) return
  const shelf = remembered(shelves, run.compiled.schema, () => ({ chains: new Map(), links: 0 }))
  const signature = signatureOf(selection)
  selection.shared = shelf.chains.get(signature)
  if (selection.shared) return
  if (run.newLinks >= MOST_NEW_LINKS_IN_A_RUN) {
    selection.objectsUntilHot = HOT
    return
  }
  const chain = chainOf(selection, general)
  if (!chain) return
  const links = selection.fields.length + 1
  run.newLinks += links
  shelf.links += links
  if (shelf.links > MOST_LINKS) makeRoom(shelf)
  selection.shared = { chain, links, lastUse: ++uses }
  shelf.chains.set(signature, selection.shared)
}

/** Whether a selection's chain may be used in this run. One that was dropped must be earned again. */
export function mayUseChain(selection: Selection, shared: SharedChain): boolean {
  const { type, fields } = selection
  if (!shared.chain) {
    selection.shared = undefined
    selection.objectsUntilHot = HOT
    return false
  }
  shared.lastUse = ++uses
  // Someone may have wrapped a resolver since the chain was made.
  return (
    !type.isTypeOf &&
    fields.every(({ definition, original }) => original === null || definition.resolve === original)
  )
}
