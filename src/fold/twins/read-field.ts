import { field } from '../../describe/fields/field-data.js'
import { NO_META } from '../../describe/meta.js'
import type { TypeData } from '../../describe/types.js'
import { NONE } from '../../support/data.js'
import { type FieldNode, type RootedGraph, type TypeNode, whereIs } from '../graph/model.js'
import type { Report } from '../problems.js'
import { isOnTwin } from './rules.js'

// The option `readField`: a way back from a twin to its Query type.

const READ = 'read'

export function getsReadField(node: TypeNode, { root, mutationRoot }: RootedGraph): boolean {
  return node.twin === 'object' && node.readable && node !== root && node !== mutationRoot
}

export function reportReadClashes(graph: RootedGraph, report: Report): void {
  for (const node of graph.nodes) {
    const rival = getsReadField(node, graph) && node.fields.find((each) => each.name === READ)
    if (!rival || !isOnTwin(rival)) continue
    report(
      whereIs(rival),
      `readField gives this type's twin a field "${READ}" too. Rename this one, or set readField: false.`,
    )
  }
}

/** As any field of a twin, it takes its turn among the mutations, and gets a fresh source. */
export function readFieldOf(node: TypeNode): FieldNode {
  const options = {
    description: `This ${node.name}, as it is after the mutations so far.`,
    readOnly: true,
    resolve: (source: unknown): unknown => source,
  }
  return {
    owner: node,
    key: READ,
    name: READ,
    data: field('query', node.data, options),
    result: { node, required: [true] },
    args: NONE,
    meta: NO_META,
    guard: NONE,
    typeMiddleware: (node.data as TypeData).middleware ?? NONE,
    middleware: NONE,
    readOnly: true,
    ancestors: NONE,
    hidden: false,
    readable: false,
  }
}
