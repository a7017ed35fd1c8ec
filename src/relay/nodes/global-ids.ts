import { id, type Scalar } from '../../codecs/scalars.js'
import type { Validated } from '../../codecs/validated.js'
import type { Ctx } from '../../describe/call.js'
import { query } from '../../describe/fields/fields.js'
import type { InterfaceType } from '../../describe/types.js'
import { interfaceOf } from '../../fold/combinators.js'
import { membersReadBy, reading } from '../../resolve/lookahead.js'
import { parentTypeOf } from '../../resolve/operation.js'
import { fromOpaque, toOpaque } from '../opaque.js'
import { withOrigin } from '../origin.js'
import { parsed } from '../parsed.js'
import { readingOnce } from '../read-once.js'

// Names and shapes follow the Global Object Identification specification.

export type LocalId = string | number | bigint

/** A global id, taken apart. */
export interface GlobalId {
  readonly typeName: string
  /** The object's own id, as text. */
  readonly id: string
}

export interface NamedObject {
  readonly _tag: 'twofold.object'
  readonly name: string
}

export type IdInput<Value> = Validated<Scalar<string, string, string | number>, Value>

const LONE_SURROGATE = /\p{Cs}/u

function encodeId(typeName: string, local: unknown): string {
  if (typeof local === 'number' || typeof local === 'bigint') return toOpaque(typeName, `${local}`)
  // UTF-8 has no lone surrogates, so two such ids could come out as one.
  if (typeof local === 'string' && !LONE_SURROGATE.test(local)) return toOpaque(typeName, local)
  throw new TypeError(`The id of a ${typeName} must be a number or a well-formed string.`)
}

const partsOf = /* @__PURE__ */ readingOnce(fromOpaque)

function decodeId(opaque: string): GlobalId | undefined {
  const parts = partsOf(opaque)
  return parts && { typeName: parts[0], id: parts[1] }
}

export function nameOf(type: NamedObject, caller: string): string {
  if (type?._tag === 'twofold.object') return type.name
  throw new TypeError(`${caller} needs an obj. Call it inside a thunk if that is defined later.`)
}

/**
 * The `Node` interface, for a source whose own id is not its member `id`.
 *
 * @example
 * obj<Product>('Product').implements(nodeBy((product: Product) => product.sku))
 */
export function nodeBy<Source>(idOf: (source: Source) => LocalId): InterfaceType<Source> {
  if (typeof idOf !== 'function') throw new TypeError('nodeBy needs a function of the source.')
  const type = interfaceOf<unknown>('Node')
    .with({ description: 'An object with an id that is unique in the whole schema.' })
    .fields(() => ({
      id: query(id, {
        resolve: reading(membersReadBy(idOf), (node: unknown, _: unknown, ctx: Ctx) =>
          encodeId(parentTypeOf(ctx).name, idOf(node as Source)),
        ),
      }),
    }))
  return withOrigin(type, 'relay') as InterfaceType<Source>
}

/**
 * The `Node` interface. An implementer inherits `id`, made of its type's name and its own `id`.
 *
 * @example
 * obj('Post', Post).implements(Node).fields(() => ({ message: query(string) }))
 */
export const Node: {
  /** Comes first in the compiler's error for a source that has no `id`. */
  readonly '~hint'?: 'Node needs a member id: for another key, write nodeBy((row) => row.key)'
} & InterfaceType<{ readonly id: LocalId }> = /* @__PURE__ */ nodeBy(
  /* @__PURE__ */ reading(['id'], (node: { readonly id: LocalId }) => node.id),
)

/**
 * An `ID!` input that takes the global id of any type, and arrives as `{ typeName, id }`.
 *
 * @example
 * node: query(nullable(Node), { args: { id: globalId }, resolve: (root, { id }) => root.find(id) })
 */
export const globalId: IdInput<GlobalId> = /* @__PURE__ */ parsed(
  id,
  'Expected a global id.',
  decodeId,
)

/**
 * An `ID!` input that takes the global id of one type, and arrives as the object's own id.
 *
 * @example
 * post: query(nullable(PostType), { args: { id: globalIdOf(PostType) } })
 */
export function globalIdOf(type: NamedObject): IdInput<string> {
  const name = nameOf(type, 'globalIdOf')
  return parsed(id, `Expected the id of a ${name}.`, (opaque) => {
    const decoded = decodeId(opaque)
    return decoded?.typeName === name ? decoded.id : undefined
  })
}

/**
 * The global id of the object of `type` whose own id is `localId`.
 *
 * @example
 * authorId: query(id, { resolve: (post) => toGlobalId(UserType, post.authorId) })
 */
export function toGlobalId(type: NamedObject, localId: LocalId): string {
  return encodeId(nameOf(type, 'toGlobalId'), localId)
}
