import { type GraphQLNamedType, type GraphQLSchema, isInterfaceType } from 'graphql'
import type { TypeData } from '../describe/types.js'
import { finishDiscovery } from '../fold/graph/discover.js'
import { type Graph, type TypeNode, whereIs } from '../fold/graph/model.js'
import type { Report } from '../fold/problems.js'
import { standInFor } from './stand-ins.js'

/**
 * A value of an old interface may be of any of its old implementers, so the rules must know them.
 * Those have no fields here, and so lead to nothing more.
 */
export function discoverImplementers(graph: Graph, old: GraphQLSchema): void {
  for (const node of [...graph.nodes.values()]) {
    const type = node.data.existing
    if (!isInterfaceType(type) || !node.returnedBy.length) continue
    for (const implementer of old.getPossibleTypes(type)) {
      const data = standInFor(implementer) as TypeData
      graph.nodeOf(data, data, node.name)
    }
  }
  finishDiscovery(graph)
}

/** For the old root of mutations or of subscriptions. */
function checkOldRoot({ fields, returnedBy }: TypeNode, name: string, report: Report): void {
  if (fields.length) {
    report(
      `extend(${name})`,
      'this root cannot be extended. Put the fields on the root that you give to foldOnto.',
    )
  }
  for (const field of returnedBy) {
    report(whereIs(field), `the root ${name} cannot be a result. Return another type.`)
  }
}

/** Reports the uses of old types that would have no effect, or not the one that they seem to have. */
export function checkStandIns({ nodes, inputObjects, report }: Graph, old: GraphQLSchema): void {
  const inputs = [...inputObjects].flatMap(([key, { type }]) =>
    key === type ? [type as GraphQLNamedType] : [],
  )
  const used = [...nodes.values()].flatMap((node) => node.data.existing ?? [])
  for (const type of [...used, ...inputs]) {
    if (old.getType(type.name) === type) continue
    report(
      type.name,
      'is of another schema than foldOnto was given. Give existing and foldOnto the same one.',
    )
  }
  for (const node of nodes.values()) {
    const type = node.data.existing
    if (type && (type === old.getMutationType() || type === old.getSubscriptionType())) {
      checkOldRoot(node, type.name, report)
    }
    for (const [step, given] of (node.data as TypeData).parents ?? []) {
      for (const parent of step === 'extends' ? [given].flat() : []) {
        const { _tag, name, existing } = (parent ?? {}) as Partial<TypeData>
        if (!existing || _tag !== 'twofold.object') continue
        report(
          `${node.name}.extends()`,
          `the fields of the existing ${name} cannot be inherited. Describe them, or add to it with extend(${name}).`,
        )
      }
    }
  }
}
