import { type GraphQLField, type GraphQLObjectType, getNamedType, isObjectType } from 'graphql'
import { decoderOf } from '../../resolve/arguments/decoder.js'
import { extensionOf, type Step } from '../../resolve/contract.js'
import { membersReadBy } from '../../resolve/lookahead.js'
import type { Inspectable } from '../../resolve/resolvers.js'
import type { FieldParts, Runtime } from '../../resolve/steps/field-parts.js'
import { remembered } from '../../support/memory.js'
import { type Relation, relationOf } from '../relations/relation.js'

export type Definition = GraphQLField<unknown, unknown>

/** What a statement must know of a field of the schema. */
export interface KnownField {
  readonly definition: Definition
  /** The type of its values, if that is an object type. */
  readonly type: GraphQLObjectType | undefined
  /** The members of its source that it reads. Nothing where a resolver of the user's gets the source. */
  readonly reads: readonly string[] | undefined
  readonly hasMiddleware: boolean
  readonly writes: boolean
  /** These are absent where it only reads a member, or is another library's. */
  readonly parts?: FieldParts
  readonly runtime?: Runtime
  readonly relation?: Relation | undefined
  /** As in the field's own steps: the context that its guard gives, and its decoded arguments. */
  readonly admit?: Step | undefined
  readonly decode?: Step | undefined
}

const KNOWN = new WeakMap<Definition, KnownField>()

function hasMiddleware(
  { meta, middleware, typeMiddleware }: FieldParts,
  runtime: Runtime,
): boolean {
  const lists = [middleware, typeMiddleware, runtime.middleware, meta.NATIVE_MIDDLEWARE]
  return lists.some((list) => list?.length)
}

function learn(definition: Definition): KnownField {
  const extension = extensionOf(definition)
  const named = getNamedType(definition.type)
  const type = isObjectType(named) ? named : undefined
  const common = { definition, type, writes: !!extension?.writes }
  const [parts, runtime] = (extension as Inspectable | undefined)?.inspect?.() ?? []
  if (!parts || !runtime) {
    const member = extension?.member
    return { ...common, reads: member === undefined ? undefined : [member], hasMiddleware: false }
  }
  const { data, key, meta, guard, args } = parts
  const relation = relationOf(data.batch)
  const own = data.resolve ?? data.batch
  const reads = relation?.members ?? (own ? membersReadBy(own) : [key])
  return {
    ...common,
    reads: meta.RESOLVE_TO_SELF ? undefined : reads,
    hasMiddleware: hasMiddleware(parts, runtime) || !!meta.RESOLVE_TO_SELF,
    parts,
    runtime,
    relation,
    admit: guard.length ? runtime.kits.guards?.admitter(guard, runtime.stateOf) : undefined,
    decode: relation && decoderOf(args, runtime.stateOf),
  }
}

export function knownField(type: GraphQLObjectType, name: string): KnownField | undefined {
  const definition = type.getFields()[name]
  return (
    definition && (KNOWN.get(definition) ?? remembered(KNOWN, definition, () => learn(definition)))
  )
}

/** Whether code of the user's runs around a field. Another tool may wrap its `resolve` at any time. */
export function isWatched({ definition, hasMiddleware }: KnownField): boolean {
  return hasMiddleware || definition.resolve !== extensionOf(definition)?.original
}
