import { contractsOf, isSubtype } from './contracts.js'
import { leadsToMutation } from './families.js'
import type { FieldNode, TypeNode } from './model.js'
import type { Report } from './problems.js'

/** One of the two GraphQL types of a node. */
export interface Face {
  readonly node: TypeNode
  readonly mutable: boolean
}

function isSubface(face: Face, parent: Face): boolean {
  if (!isSubtype(face.node, parent.node)) return false
  if (face.node === parent.node || !parent.mutable || parent.node.twin === 'interface') {
    return face.mutable === parent.mutable
  }
  return face.node.kind === 'object' && face.mutable === !!face.node.twin
}

function twinContractsOf(field: FieldNode): FieldNode[] {
  return contractsOf(field).filter((each) => each.owner.twin === 'interface' && isOnTwin(each))
}

export function isOnTwin(field: FieldNode): boolean {
  return leadsToMutation(field) || (!field.hidden && contractsOf(field).some(leadsToMutation))
}

/**
 * What a field of a twin returns, if anything can. Twins are not always subtypes where their Query
 * types are (a union is no subtype of a union), so a narrowed override may keep its interface's type.
 */
export function faceOnTwin(
  field: FieldNode,
  known: Map<FieldNode, Face | undefined>,
): Face | undefined {
  const { node } = field.result
  if (!node || known.has(field)) return known.get(field)
  const promised = twinContractsOf(field).flatMap((each) => faceOnTwin(each, known) ?? [])
  const wantsTwin = field.data.kind === 'query' || field.meta.RESOLVE_TO_MUTABLE
  const candidates = [
    ...(wantsTwin && node.twin ? [{ node, mutable: true }] : []),
    ...(node.readable ? [{ node, mutable: false }] : []),
    ...promised,
  ]
  const face = candidates.find((each) => promised.every((parent) => isSubface(each, parent)))
  known.set(field, face)
  return face
}

/** The fields of twins that have no type to return. */
export function strandedFields(nodes: readonly TypeNode[]): FieldNode[] {
  const known = new Map<FieldNode, Face | undefined>()
  const stranded: FieldNode[] = []
  for (const node of nodes) {
    if (!node.twin) continue
    for (const field of node.fields.values()) {
      if (field.result.node && isOnTwin(field) && !faceOnTwin(field, known)) stranded.push(field)
    }
  }
  return stranded
}

/** Reports the mutations and subscriptions whose results cannot be selected from. */
export function checkTwinFields(nodes: readonly TypeNode[], report: Report): void {
  const stranded = new Set(strandedFields(nodes))
  for (const { fields } of nodes) {
    for (const field of fields.values()) {
      const { where, meta, data, result } = field
      const { node } = result
      if (node?.incomplete) continue
      if (
        data.kind === 'mutation' &&
        meta.RESOLVE_TO_MUTABLE &&
        (node ? !node.twin : result.leaf)
      ) {
        const name = (node ?? result.leaf)?.name
        report(
          where,
          `has RESOLVE_TO_MUTABLE, but ${name} has no twin. Remove it, or add a mutation.`,
        )
      } else if (node && !node.readable && data.kind !== 'query' && !meta.RESOLVE_TO_MUTABLE) {
        const mend = node.twin && data.kind === 'mutation' ? ', or set RESOLVE_TO_MUTABLE' : ''
        report(
          where,
          `returns ${node.name}, which has nothing to select. Give it a query field${mend}.`,
        )
      } else if (stranded.has(field)) {
        const parents = twinContractsOf(field).map((each) => each.where)
        report(
          where,
          `has no twin that fits ${parents.join(' and ')}. Narrow it to an object type.`,
        )
      }
    }
  }
}
