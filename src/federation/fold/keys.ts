import type { AppliedDirective } from '../../describe/applied-directive.js'
import type { TypeData } from '../../describe/types.js'
import { noteDirectives } from '../../fold/attachments.js'
import { type Graph, type TypeNode, whereIs } from '../../fold/graph/model.js'
import { typeResolver } from '../../resolve/concrete-type.js'
import type { StateOf } from '../../resolve/operation.js'
import { remembered } from '../../support/memory.js'
import { keyDirective } from '../describe/directives.js'
import type { EntityData } from '../describe/entity-of.js'
import type { Concrete, Loader } from '../resolve/entities.js'
import type { Selection } from '../resolve/selection.js'
import { selectionOf } from './field-sets.js'
import { settleUnimplemented } from './interfaces.js'
import { allFields, type Named, namedBy, printFields } from './named.js'

/** One key of one type. */
export interface Key {
  readonly node: TypeNode
  readonly entity: EntityData
  /** The type that `entity` was written for: `node`, or an interface of it. */
  readonly declaredOn: TypeNode
  readonly selection: Selection
  readonly named: readonly Named[]
  readonly directive: AppliedDirective<'OBJECT'>
}

/** The same text for the same fields, in whatever order they were written. */
function signatureOf(named: readonly Named[]): string {
  return `${named.map(({ field, inner }) => `${field.name}(${signatureOf(inner)})`).sort()}`
}

function nodeOf({ nodes }: Graph, type: TypeData): TypeNode | undefined {
  // Descriptions of one name and one origin share a node.
  return nodes.get(type) ?? [...nodes.values()].find(({ name }) => name === type.name)
}

function keyOf(
  graph: Graph,
  node: TypeNode,
  entity: EntityData,
  declaredOn: TypeNode,
): Key | undefined {
  const where = `entityOf(${declaredOn.name}).key`
  const selection = selectionOf(graph, node, entity.key, where)
  if (!selection) return undefined
  const named = namedBy(selection.slots)
  for (const field of allFields(named)) {
    if (field.args.length) {
      graph.report(where, `${whereIs(field)} has arguments. Name a field that has none.`)
    }
    if (field.result.node && field.result.node.kind !== 'object') {
      graph.report(where, `${whereIs(field)} is of an interface, which no key can hold. Remove it.`)
    }
  }
  const directive = keyDirective({
    fields: printFields(named),
    ...(!entity.load && { resolvable: false }),
  })
  noteDirectives(graph, [directive], node.kind.toUpperCase(), where)
  return { node, entity, declaredOn, selection, named, directive }
}

/** The keys of all types. An implementer has those of its interfaces, unless it loads them itself. */
export function readKeys(graph: Graph, entities: readonly EntityData[], root: TypeNode): Key[] {
  const keys = new Map<string, Key>()
  const idOf = ({ node, named }: Key): string => `${node.name} ${signatureOf(named)}`
  for (const entity of entities) {
    const node = nodeOf(graph, entity.type)
    if (node) settleUnimplemented(graph, node, entity)
    const key = node && keyOf(graph, node, entity, node)
    if (!key) continue
    const where = `entityOf(${node.name})`
    if (node === root) graph.report(where, 'the root is no entity. Remove it.')
    if (keys.has(idOf(key))) {
      graph.report(where, `has the key "${printFields(key.named)}" twice. Remove one.`)
    }
    keys.set(idOf(key), key)
  }
  for (const { node: parent, entity } of [...keys.values()]) {
    for (const member of parent.members) {
      const key = keyOf(graph, member, entity, parent)
      const own = key && keys.get(idOf(key))
      if (key && (!own || (entity.load && !own.entity.load))) keys.set(idOf(key), key)
    }
  }
  return [...keys.values()]
}

/** A key goes with any of its fields, or a client could look objects up by what a filter hides. */
export function isVisible({ node, named }: Key): boolean {
  return (
    node.readable && allFields(named).every(({ readable, owner }) => readable && owner.readable)
  )
}

/** The loaders of each type name that a representation may have. */
export function loadersOf(keys: readonly Key[], stateOf: StateOf): Map<string, Loader[]> {
  const loaders = new Map<string, Loader[]>()
  for (const { node, entity, declaredOn, selection } of keys) {
    if (!entity.load) continue
    const objects =
      node.kind === 'object' ? [node] : node.members.filter(({ readable }) => readable)
    const concrete =
      declaredOn.kind === 'object'
        ? undefined
        : {
            of: typeResolver(declaredOn, ({ name }) => name, stateOf, []) as Concrete['of'],
            names: new Set(objects.map(({ name }) => name)),
          }
    remembered(loaders, node.name, (): Loader[] => []).push({
      typeName: node.name,
      entity,
      selection,
      concrete,
    })
  }
  return loaders
}
