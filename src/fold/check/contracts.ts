import { type FieldNode, type RootedGraph, type TypeNode, whereIs } from '../graph/model.js'
import type { Report } from '../problems.js'

// A field of an interface is a contract, which the same field of each implementer must keep.

export function isSubtype(node: TypeNode, parent: TypeNode): boolean {
  return node === parent || node.interfaces.includes(parent) || node.memberOf.includes(parent)
}

/** The same field on each interface that its owner implements. */
export function contractsOf({ owner, key }: FieldNode): FieldNode[] {
  return owner.interfaces.flatMap((parent) => parent.fieldsByKey?.get(key) ?? [])
}

const FROM_OLDER_COPY = 'was described by an older copy of graphql-twofold. Install only one.'

/** Reports what is wrong between types. */
export function checkContracts(
  { nodes, kits: { choiceTypes, twinFamily, subscriptions } }: RootedGraph,
  report: Report,
): void {
  function checkField(field: FieldNode): void {
    const { data, meta } = field
    const { kind } = data
    if (kind !== 'query' && !(kind === 'mutation' ? twinFamily : subscriptions)) {
      report(whereIs(field), FROM_OLDER_COPY)
    }
    if (kind !== 'mutation' && meta.RESOLVE_TO_MUTABLE) {
      report(whereIs(field), 'RESOLVE_TO_MUTABLE is for mutations. Remove it.')
    }
  }

  for (const node of nodes) {
    if (node.kind !== 'object' && !choiceTypes) report(node.name, FROM_OLDER_COPY)
    choiceTypes?.checkInterfaces(node, report)
    node.fields.forEach(checkField)
  }
}

/** Reports a mutation or subscription whose result has no Query type. A query would be dropped. */
export function reportUnselectable(field: FieldNode, report: Report): boolean {
  const { meta, data, result } = field
  const { node } = result
  if (!node || node.readable || node.incomplete || data.kind === 'query' || meta.RESOLVE_TO_MUTABLE)
    return false
  const mend = node.twin && data.kind === 'mutation' ? ', or set RESOLVE_TO_MUTABLE' : ''
  report(
    whereIs(field),
    `returns ${node.name}, which has nothing to select. Give it a query field${mend}.`,
  )
  return true
}
