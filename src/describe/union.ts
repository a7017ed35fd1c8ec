import type { GraphQLNamedType } from 'graphql'
import type { Attachments } from './applied-directive.js'
import type { Meta } from './call.js'
import type { ContextOf, Described, ResultOf } from './checks/inference.js'
import type { Finish } from './fields/field-data.js'
import type { WithKit } from './kit.js'

/** What `unionOf` and `eitherOf` return. */
export interface UnionType<Result, Context = unknown> extends Described<Result, Context> {
  readonly _tag: 'twofold.union'
  readonly name: string
}

export interface UnionOptions extends Attachments<'UNION'> {
  readonly description?: string | undefined
  readonly meta?: Meta | undefined
}

/** An `obj`, or a named io-ts object codec. */
export type UnionMember =
  { readonly _tag: 'twofold.object' } | { readonly asDecoder: unknown; readonly _A: object }

export type ContextOfMembers<Member> = ContextOf<Extract<Member, { readonly '~described': true }>>

/** A union as the fold reads it. */
export interface UnionData extends UnionOptions, WithKit {
  readonly _tag: 'twofold.union'
  readonly name: string
  readonly members: () => unknown
  /** For an `eitherOf`: takes a value out of its `Either`. The last member is the `Right`'s type. */
  readonly unwrap?: Finish
  /** The type of another schema that it stands for. */
  readonly existing?: GraphQLNamedType
}

export function union<Result, Context>(data: Omit<UnionData, '_tag'>): UnionType<Result, Context> {
  return Object.freeze({ ...data, _tag: 'twofold.union' }) as unknown as UnionType<Result, Context>
}

/** `unionOf`, less the code that fold/combinators.ts adds. */
export function describeUnion<Members extends readonly UnionMember[]>(
  name: string,
  members: () => readonly [...Members],
  options?: UnionOptions,
): UnionType<ResultOf<Members[number]>, ContextOfMembers<Members[number]>> {
  return union({ ...options, name, members })
}
