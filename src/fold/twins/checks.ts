import { reportUnselectable } from '../check/contracts.js'
import {
  type FieldNode,
  type RootedGraph,
  type TwinOptions,
  type TypeNode,
  whereIs,
} from '../graph/model.js'
import type { Report } from '../problems.js'
import { reportReadClashes } from './read-field.js'
import { fieldsWithNoTwinType, twinContractsOf } from './variants.js'

function reportStrayMutations({ root, mutationRoot }: RootedGraph, report: Report): void {
  if (root === mutationRoot) return
  for (const field of root.fields) {
    if (field.data.kind !== 'mutation') continue
    report(whereIs(field), `mutations start at the mutationRoot. Move it to ${mutationRoot.name}.`)
  }
}

/** A check on the way to a mutation protects nothing, since any new relation is another way. */
function reportUnguarded(nodes: readonly TypeNode[], report: Report): void {
  for (const field of nodes.flatMap(({ kind, fields }) => (kind === 'object' ? fields : []))) {
    if (field.data.kind !== 'mutation' || field.guard.length) continue
    report(whereIs(field), 'has no guard, and requireGuards is set. Write guard.mutation(…).')
  }
}

/** Reports a field of a twin whose result cannot be selected from. */
function checkResult(field: FieldNode, hasNoType: boolean, report: Report): void {
  const { meta, data, result } = field
  const { node, leaf } = result
  if (node?.incomplete || reportUnselectable(field, report)) return
  if (data.kind === 'mutation' && meta.RESOLVE_TO_MUTABLE && (node ? !node.twin : leaf)) {
    const mend = 'Remove it, or add a mutation'
    report(
      whereIs(field),
      `has RESOLVE_TO_MUTABLE, but ${(node ?? leaf)?.name} has no twin. ${mend}.`,
    )
  } else if (hasNoType) {
    const parents = twinContractsOf(field).map(whereIs).join(' and ')
    report(whereIs(field), `has no twin that fits ${parents}. Narrow it to an object type.`)
  }
}

export function checkTwins(graph: RootedGraph, options: TwinOptions, report: Report): void {
  const { nodes } = graph
  reportStrayMutations(graph, report)
  if (options.requireGuards) reportUnguarded(nodes, report)
  if (options.readField) reportReadClashes(graph, report)
  const typeless = new Set(fieldsWithNoTwinType(nodes))
  for (const node of nodes) {
    if (node.twin) for (const field of node.fields) checkResult(field, typeless.has(field), report)
  }
}
