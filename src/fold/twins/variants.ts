import { contractsOf, isSubtype } from '../check/contracts.js'
import type { FieldNode, TypeNode, Variant } from '../graph/model.js'
import { isOnTwin } from './rules.js'

function isSubvariant(variant: Variant, parent: Variant): boolean {
  if (!isSubtype(variant.node, parent.node)) return false
  if (variant.node === parent.node || !parent.mutable || parent.node.twin === 'interface') {
    return variant.mutable === parent.mutable
  }
  return variant.node.kind === 'object' && variant.mutable === !!variant.node.twin
}

export function twinContractsOf(field: FieldNode): FieldNode[] {
  return contractsOf(field).filter((each) => each.owner.twin === 'interface' && isOnTwin(each))
}

/**
 * What a field of a twin returns, if anything can. An override may narrow an interface's field to a
 * type whose twin is a union, and GraphQL never lets one union stand in for another. The override
 * then keeps the interface's type on the twin.
 */
export function variantOnTwin(
  field: FieldNode,
  known: Map<FieldNode, Variant | undefined>,
): Variant | undefined {
  const { node } = field.result
  if (!node || known.has(field)) return known.get(field)
  const promised = twinContractsOf(field).flatMap((each) => variantOnTwin(each, known) ?? [])
  const wantsTwin = field.data.kind === 'query' || field.meta.RESOLVE_TO_MUTABLE
  const candidates = [
    ...(wantsTwin && node.twin ? [{ node, mutable: true }] : []),
    ...(node.readable ? [{ node, mutable: false }] : []),
    ...promised,
  ]
  const variant = candidates.find((each) => promised.every((parent) => isSubvariant(each, parent)))
  known.set(field, variant)
  return variant
}

/** The fields of twins that have no type to return. */
export function fieldsWithNoTwinType(nodes: readonly TypeNode[]): FieldNode[] {
  const known = new Map<FieldNode, Variant | undefined>()
  const typeless: FieldNode[] = []
  for (const node of nodes) {
    if (!node.twin) continue
    for (const field of node.fields) {
      if (field.result.node && isOnTwin(field) && !variantOnTwin(field, known)) typeless.push(field)
    }
  }
  return typeless
}
