import type { TypeData } from '../../describe/types.js'
import { contractsOf } from '../check/contracts.js'
import { type FieldNode, isExisting, type RootedGraph, type TypeNode } from '../graph/model.js'

// Rule 1 of docs/fold.md. Rules 2 to 4 are in twins/rules.ts, and rule 5 is `reportInvalidSchema`, in
// fold.ts. Each pass follows an edge once, backwards, which keeps the fold linear.

function isIndispensable({ owner, ancestors, key }: FieldNode): boolean {
  return [owner.data as TypeData, ...ancestors].some(
    ({ indispensableKey }) => indispensableKey === key,
  )
}

/** Rule 1: a type left with no query field has no Query type, and the fields that return it go. */
function markQueryTypes(nodes: readonly TypeNode[]): void {
  const dropped: TypeNode[] = []

  function dropType(node: TypeNode): void {
    if (!node.readable) return
    node.readable = false
    dropped.push(node)
  }

  function dropField(field: FieldNode): void {
    const { owner } = field
    if (!field.readable) return
    field.readable = false
    // An interface cannot promise a field that one of its implementers has lost.
    if (!owner.filteredOut) contractsOf(field).forEach(dropField)
    if (isIndispensable(field) || (field.data.kind === 'query' && !--owner.readableFields))
      dropType(owner)
  }

  function countField(field: FieldNode): void {
    field.readable = !field.hidden && field.data.kind !== 'mutation'
    if (field.readable && field.data.kind === 'query') field.owner.readableFields++
    if (field.hidden && isIndispensable(field)) dropType(field.owner)
  }

  for (const node of nodes) {
    node.readable = true
    node.readableFields = node.incomplete || isExisting(node) ? 1 : 0
    node.readableMembers = node.members.length
    node.fields.forEach(countField)
    if (node.kind !== 'union' && !node.readableFields) dropType(node)
  }
  for (const node of dropped) {
    node.returnedBy.forEach(dropField)
    for (const parent of node.memberOf) {
      // An `eitherOf` that has lost one side could only fail on that side.
      if (!--parent.readableMembers || parent.unwrap) dropType(parent)
    }
  }
}

export function markFamilies({ nodes, kits }: RootedGraph): void {
  markQueryTypes(nodes)
  kits.twinFamily?.markTwins(nodes)
}
