import { isLeafType } from 'graphql'
import type { TypeData } from '../../describe/types.js'
import { type Report, reportWrongKind } from '../problems.js'
import { addFields } from './field-nodes.js'
import type { Flattened } from './inherit.js'
import { type Graph, type TypeNode, whereIs } from './model.js'
import { claim } from './names.js'

/** A discovery that is under way. */
interface Discovering {
  readonly graph: Graph
  readonly flatten: (type: TypeData, label: string) => Flattened
}

/** An extension as the fold reads it. It brings the code that adds its fields. */
export interface ExtensionData {
  readonly _tag: 'twofold.extension'
  addTo(discovering: Discovering, where: string): undefined
}

function addReload(node: TypeNode, { reload }: TypeData, report: Report): void {
  if (reload && node.reload && node.reload !== reload) {
    report(`extend(${node.name})`, `${node.name} has a reload already. Remove one of them.`)
  }
  node.reload ??= reload
}

function addOwnFields({ graph, flatten }: Discovering, node: TypeNode, added: TypeData): void {
  const { report } = graph
  // Two modules may both list an extension that they need.
  if (node.fields.some(({ ancestors }) => ancestors.includes(added))) return
  const label = `extend(${node.name})`
  if (added.description || added.isTypeOf) {
    report(label, 'description and isTypeOf are for the type itself. Move them there.')
  }
  const { fields, incomplete } = flatten(added, label)
  node.incomplete ||= incomplete
  addReload(node, added, report)

  const keys = new Set(node.fields.map(({ key }) => key))
  const names = new Map(node.fields.map((field) => [field.name, whereIs(field)]))
  for (const { key } of fields.filter(({ key }) => keys.has(key))) {
    report(
      `${label}.${key}`,
      `${node.name} has this field already, and extend replaces none. Rename it.`,
    )
  }
  const unclaimed = fields.filter(({ key }) => !keys.has(key))
  addFields(
    graph,
    node,
    unclaimed.map((field) => ({ ...field, ancestors: [added] })),
  )
  // The type's own middleware stays outermost, since it may be what protects the type.
  const typeMiddleware = [node.data as TypeData, added].flatMap(
    ({ middleware }) => middleware ?? [],
  )
  for (const field of node.fields.slice(node.fields.length - unclaimed.length)) {
    claim(names, field.name, whereIs(field), report)
    Object.assign(field, { typeMiddleware })
  }
}

export function extensionOfType(target: unknown, added: TypeData): ExtensionData {
  function addTo(discovering: Discovering, where: string): undefined {
    const { graph } = discovering
    const { _tag, name } = (target ?? {}) as Partial<TypeData>
    if (_tag === 'twofold.object') {
      const node = graph.nodeOf(target as TypeData, target, where)
      // After the type's own fields, which `nodeOf` has put off too.
      graph.toDiscover.push(() => addOwnFields(discovering, node, added))
    } else if (_tag === 'twofold.interface' || isLeafType(target)) {
      const mend = _tag ? 'Extend each type that implements it' : 'It has no fields'
      graph.report(`extend(${name})`, `only an object type can be extended. ${mend}.`)
    } else {
      reportWrongKind(target, 'an object type to extend', where, graph.report)
    }
  }
  return Object.freeze({ _tag: 'twofold.extension', addTo })
}
