import type { Attachments } from '../../describe/applied-directive.js'
import { noteDirectives } from '../../fold/attachments.js'
import { contractsOf } from '../../fold/check/contracts.js'
import type { FieldNode, Graph, TypeNode } from '../../fold/graph/model.js'
import { findApplied, type Hiding, interfaceObject } from '../describe/directives.js'
import type { EntityData } from '../describe/entity-of.js'

// What an interface means in a subgraph, where other subgraphs have a say in it.

/**
 * Settles an entity interface that has no implementer here. A gateway can only get its values from
 * an interface object, so it becomes one.
 */
export function settleUnimplemented(graph: Graph, node: TypeNode, entity: EntityData): void {
  if (node.kind !== 'interface' || node.members.length) return
  const where = `entityOf(${node.name})`
  const isExtended = [...graph.nodes.values()].some(({ interfaces }) => interfaces.includes(node))
  node.isImplementedElsewhere = true
  if (entity.interfaceObject === false) return
  if (!entity.load && !node.returnedBy.length) {
    graph.report(
      where,
      'the interface has no implementer. List them in the option types. If other subgraphs have them all, give it a load, or a field that returns it.',
    )
  } else if (node.interfaces.length || isExtended) {
    graph.report(
      where,
      'the interface has no implementer here, so it stands alone for those of other subgraphs. Remove the implements() that involves it, or list its implementers in the option types.',
    )
  } else {
    const added = noteDirectives(graph, [interfaceObject()], 'OBJECT', where)
    const directives = [node.data.directives ?? [], added].flat()
    Object.assign(node, { kind: 'object', data: { ...node.data, directives } })
  }
}

/** No value of an external field is made here, so its interface needs no implementer here. */
export function excuseExternalInterfaces({ nodes }: Graph): void {
  const isExternal = ({ directives }: FieldNode): boolean => !!findApplied(directives, 'external')
  for (const node of nodes.values()) {
    if (node.kind === 'interface' && node.returnedBy.every(isExternal)) {
      node.isImplementedElsewhere = true
    }
  }
}

function hidingOf({ directives }: Attachments): Hiding | undefined {
  return findApplied(directives, 'inaccessible') as Hiding | undefined
}

/** Takes `inaccessible({ inherited: false })` off the fields that have it only from interfaces. */
export function keepHidingOnInterfaces({ nodes }: Graph): void {
  for (const field of [...nodes.values()].flatMap(({ fields }) => fields)) {
    const hiding = hidingOf(field)
    if (hiding?.inherited !== false) continue
    const contracts = contractsOf(field)
    const offers = contracts.flatMap((contract) => hidingOf(contract) ?? [])
    const isOwn = hidingOf(field.data) && !contracts.some(({ data }) => data === field.data)
    if (isOwn || !offers.length || offers.some(({ inherited }) => inherited !== false)) continue
    Object.assign(field, { directives: field.directives?.filter((each) => each !== hiding) })
  }
}
