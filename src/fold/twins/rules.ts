import { contractsOf } from '../check/contracts.js'
import type { FieldNode, TypeNode } from '../graph/model.js'

// Rules 2 to 4 of docs/fold.md. Each pass follows an edge once, backwards, as in families/rules.ts.

/** Whether a field is a mutation, or a query that leads to one. */
function isWayToMutation({ hidden, readOnly, data, result }: FieldNode): boolean {
  return (
    !hidden &&
    !readOnly &&
    (data.kind === 'mutation' || (data.kind === 'query' && !!result.node?.leadsToMutation))
  )
}

/** Rule 2: a type has a twin when it has a mutation, or a query that leads to one. */
function markWaysToMutations(nodes: readonly TypeNode[]): void {
  const marked: TypeNode[] = []

  function mark(node: TypeNode): void {
    if (!node.leadsToMutation) marked.push(node)
    node.leadsToMutation = true
  }

  function follow(field: FieldNode): void {
    if (!isWayToMutation(field)) return
    field.owner.twin = field.owner.kind
    mark(field.owner)
  }

  for (const node of nodes) {
    node.leadsToMutation = false
    node.twin = undefined
  }
  for (const node of nodes) node.fields.forEach(follow)
  for (const node of marked) {
    node.returnedBy.forEach(follow)
    node.memberOf.forEach(mark)
  }
}

/** Rule 3: a twin has the mutations, and the queries that lead to them on it or on its interfaces. */
export function isOnTwin(field: FieldNode): boolean {
  return isWayToMutation(field) || (!field.hidden && contractsOf(field).some(isWayToMutation))
}

/**
 * Rule 4: each implementer of an interface twin has a twin. An interface or union that leads to a
 * mutation only through its members has a union for its twin.
 */
function markAbstractTwins(nodes: readonly TypeNode[]): void {
  for (const node of nodes) {
    if (!node.filteredOut && node.interfaces.some(({ twin }) => twin === 'interface')) {
      node.twin = node.kind
    }
  }
  for (const node of nodes) if (node.leadsToMutation) node.twin ??= 'union'
}

export function markTwins(nodes: readonly TypeNode[]): void {
  markWaysToMutations(nodes)
  markAbstractTwins(nodes)
}
