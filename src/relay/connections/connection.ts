import { list, nullable } from '../../codecs/modifiers.js'
import { isName } from '../../codecs/peel.js'
import { boolean, int, string } from '../../codecs/scalars.js'
import type { ContextOf, OutputType, ResultOf } from '../../describe/checks/inference.js'
import { query } from '../../describe/fields/fields.js'
import { type AbstractType, type ObjectType, obj } from '../../describe/types.js'
import { reading } from '../../resolve/lookahead.js'
import { assertOptions } from '../../support/assert-options.js'
import type { Awaitable } from '../../support/awaitable.js'
import { remembered } from '../../support/memory.js'
import { withOrigin } from '../origin.js'
import type { Connection, Counted, Edge, PageInfo } from './page.js'

// Names and shapes follow the GraphQL Cursor Connections Specification.

function describePageInfo(): ObjectType<PageInfo> {
  const type = obj<PageInfo>('PageInfo')
    .with({ description: 'Where a page lies in its connection.' })
    .fields(() => ({
      hasPreviousPage: query(boolean),
      hasNextPage: query(boolean),
      startCursor: query(nullable(string)),
      endCursor: query(nullable(string)),
    }))
  return withOrigin(type, 'relay')
}

const PageInfoType = /* @__PURE__ */ describePageInfo()

/** Modifiers have a `~default`, so the compiler shows this text for them. */
export type NamedType = OutputType & {
  readonly name: string
  readonly '~default'?: 'a connection takes a named type, with no list() or nullable()'
}

export interface EdgeOptions<EdgeSource, EdgeContext> {
  /** What comes before `Connection` and `Edge` in the names of the types. */
  readonly name?: string | undefined
  /** An `abstractOf` with further fields for each edge. */
  readonly edge?: AbstractType<EdgeSource, EdgeContext> | undefined
}

export interface ConnectionOptions<HasCount, EdgeSource, EdgeContext>
  extends EdgeOptions<EdgeSource, EdgeContext> {
  /** Adds the field `totalCount`, which each page must then have. */
  readonly totalCount?: HasCount
}

/** What the resolver of a connection with options must return. */
export type PageFor<Item, HasCount, EdgeSource> = Connection<Item> &
  (true extends HasCount ? Counted : unknown) &
  (unknown extends EdgeSource ? unknown : { readonly edges: readonly EdgeSource[] })

const ORIGINS = /* @__PURE__ */ new WeakMap<object, WeakMap<object, object>>()

/** One object for each pair, so that only calls with equal options give the same type. */
function joined(origin: object, option: object): object {
  const byOption = remembered(ORIGINS, origin, () => new WeakMap())
  return remembered(byOption, option, () => ({}))
}

function countOf(page: Partial<Counted>): Awaitable<number> {
  const count = typeof page.totalCount === 'function' ? page.totalCount() : page.totalCount
  if (count !== undefined) return count
  throw new TypeError(
    'This page has no totalCount. Give arrayPage { totalCount: true }, or keysetPage a count.',
  )
}

const OPTION_TYPES = { name: 'string', totalCount: 'boolean', edge: 'object' }

const RENAMING = 'Give connectionOf the option name: with other options, it makes other types.'

type AnyOptions = ConnectionOptions<boolean | undefined, unknown, unknown>

/** What a connection and its edge have in common. */
function partsOf(
  caller: string,
  type: ObjectType<unknown>,
  options: AnyOptions,
): { readonly name: string; readonly origin: object; readonly edge: ObjectType<Edge<unknown>> } {
  if (!isName(type?.name)) {
    const mend = 'Pass it with no list() or nullable(), and inside a thunk if it is defined later'
    throw new TypeError(`${caller} needs a named type, and got ${type?.name}. ${mend}.`)
  }
  assertOptions(options, OPTION_TYPES, `${caller}.`)
  // io-ts calls its string `string`.
  const { name = type.name.replace(/^[a-z]/, (initial) => initial.toUpperCase()), edge: further } =
    options
  const origin = further ? joined(type, further) : type
  const edge = obj<Edge<unknown>>(`${name}Edge`)
    .extends(...(further ? [further] : []))
    .fields(() => ({ node: query(type), cursor: query(string) }))
  return { name, origin, edge: withOrigin({ ...edge, renaming: RENAMING }, origin, 'node') }
}

/**
 * The type `PostEdge` of `connectionOf(PostType)` with the same options, for a mutation that gives
 * a new edge to Relay's `@appendEdge`.
 *
 * @example
 * addPost: mutation(edgeOf(PostType), { resolve: () => ({ node: post, cursor }) })
 */
export function edgeOf<T extends NamedType, EdgeSource = unknown, EdgeContext = unknown>(
  type: T,
  options?: EdgeOptions<EdgeSource, EdgeContext>,
): ObjectType<Edge<ResultOf<T>> & NoInfer<EdgeSource>, ContextOf<T> & NoInfer<EdgeContext>>
export function edgeOf(type: ObjectType<unknown>, options: AnyOptions = {}): unknown {
  return partsOf('edgeOf', type, options).edge
}

/**
 * The type `PostConnection` for `Post`, with its `PostEdge` and `PageInfo`. All calls for one type
 * with equal options give the same types in a schema.
 *
 * @example
 * posts: query(connectionOf(PostType, { totalCount: true }), {
 *   args: connectionArgs,
 *   resolve: (root, args) => arrayPage(root.posts, args, { totalCount: true }),
 * })
 */
export function connectionOf<
  T extends NamedType,
  HasCount extends boolean | undefined = false,
  EdgeSource = unknown,
  EdgeContext = unknown,
>(
  type: T,
  options: ConnectionOptions<HasCount, EdgeSource, EdgeContext> | undefined,
): ObjectType<PageFor<ResultOf<T>, HasCount, EdgeSource>, ContextOf<T> & EdgeContext>
/** The type `PostConnection` for `Post`, with its `PostEdge` and `PageInfo`. */
export function connectionOf<T extends NamedType>(
  type: T,
): ObjectType<Connection<ResultOf<T>>, ContextOf<T>>
export function connectionOf(type: ObjectType<unknown>, options: AnyOptions = {}): unknown {
  const { name, origin, edge } = partsOf('connectionOf', type, options)
  const { totalCount } = options
  const connection = obj<Connection<unknown> & Partial<Counted>>(`${name}Connection`).fields(
    () => ({
      edges: query(list(edge)),
      pageInfo: query(PageInfoType),
      ...(totalCount && {
        totalCount: query(int, {
          description: 'The number of edges on all pages.',
          resolve: reading(['totalCount'], (page: Partial<Counted>) => countOf(page)),
        }),
      }),
    }),
  )
  return withOrigin(
    { ...connection, renaming: RENAMING },
    totalCount ? joined(origin, countOf) : origin,
    'edges',
  )
}
