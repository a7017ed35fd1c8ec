import { GraphQLError } from 'graphql'
import { id } from '../../codecs/scalars.js'
import type { Ctx } from '../../describe/call.js'
import type { FieldData } from '../../describe/fields/field-data.js'
import { obj } from '../../describe/types.js'
import { noteDirectives } from '../../fold/attachments.js'
import { type FieldNode, type Graph, type TypeNode, whereIs } from '../../fold/graph/model.js'
import { type GlobalId, Node } from '../../relay/nodes/global-ids.js'
import { andThen } from '../../support/awaitable.js'
import { abridged } from '../../support/text.js'
import { shareable } from '../describe/directives.js'
import { type EntityData, entityOf } from '../describe/entity-of.js'

// A gateway may send a shared `node` to any subgraph that has it, so each must answer every id. For
// another subgraph's type it answers with the key, and the gateway fetches the rest.

const LONGEST_NAME = 100

/** An entity that has only its global id. */
export function referenceTo(typeName: string): EntityData {
  const type = obj<{ id: string }>(typeName)
    .implements(Node)
    .fields(() => ({}))
  return entityOf(type, { key: { id } }) as EntityData
}

function isOfNodeFields({ data, result }: FieldNode): boolean {
  return !!data.implementers && result.node?.name === Node.name
}

function answeringAll(own: FieldData, elsewhere: ReadonlySet<string>): FieldData {
  function answer({ typeName, id }: GlobalId, found: unknown, { info }: Ctx): unknown {
    if (elsewhere.has(typeName)) return { __typename: typeName, id }
    if (info.schema.getType(typeName)) return found
    // Null would say that there is no such object, which another subgraph may know better.
    const name = abridged(typeName, LONGEST_NAME)
    return new GraphQLError(`This subgraph knows no Node type called "${name}".`)
  }

  const resolve: FieldData['resolve'] = (source, args, ctx) =>
    andThen(own.resolve?.(source, args, ctx), (found) => {
      const ids = args.ids as readonly GlobalId[] | undefined
      if (!ids) return answer(args.id as GlobalId, found, ctx)
      return ids.map((each, index) => answer(each, (found as unknown[])[index], ctx))
    })
  return { ...own, resolve }
}

/** Makes the root's `node` and `nodes` shareable, and has them answer for the types `elsewhere`. */
export function shareNodeFields(
  graph: Graph,
  root: TypeNode,
  elsewhere: readonly string[],
  entities: readonly EntityData[],
): void {
  const fields = root.fields.filter(isOfNodeFields)
  if (!fields.length && !root.incomplete) {
    graph.report(
      'foldSubgraph',
      'nodesElsewhere needs nodeFields on the root. Add them, or remove it.',
    )
  }
  for (const field of fields) {
    const added = noteDirectives(graph, [shareable()], 'FIELD_DEFINITION', whereIs(field))
    Object.assign(field, {
      directives: [field.directives ?? [], added].flat(),
      data: answeringAll(field.data, new Set(elsewhere)),
    })
    const loaded = (field.data.implementers as readonly { name: string }[]).map(({ name }) => name)
    for (const { name } of field.result.node?.members ?? []) {
      const isEntity = entities.some(({ type }) => type.name === name)
      if (!isEntity || loaded.includes(name) || elsewhere.includes(name)) continue
      graph.report(
        name,
        'a gateway may ask this subgraph for any node. Give the type a nodeLoader, which may give only the id.',
      )
    }
  }
}
