import type { Props, TypeRef } from '../codecs/codec.js'
import { peel } from '../codecs/peel.js'
import { field } from '../describe/fields.js'
import type { TypeData } from '../describe/types.js'

/** The props of a `t.type`, a `t.partial` or an intersection of them, and otherwise nothing. */
export function propsOf(type: TypeRef | undefined): Props | undefined {
  if (type?._tag === 'IntersectionType') {
    const parts = type.types?.map((part) => propsOf(peel(part).core))
    return parts?.every(Boolean) ? Object.assign({}, ...parts) : undefined
  }
  if (type?._tag !== 'PartialType') return type?.props
  // These only describe the props: decoding is left to the codec that has them.
  const optional = (prop: TypeRef): TypeRef => ({
    _tag: 'twofold.modifier.optional',
    name: '',
    type: prop,
  })
  return Object.fromEntries(
    Object.entries(type.props ?? {}).map(([key, prop]) => [key, optional(prop)]),
  )
}

/** The `obj` that a named object codec stands for as a result. */
export function describeCodec(named: TypeRef, props: Props): TypeData {
  return {
    _tag: 'twofold.object',
    name: named.name,
    parents: [],
    isTypeOf: named.is,
    fields: () =>
      Object.fromEntries(Object.entries(props).map(([key, prop]) => [key, field('query', prop)])),
  }
}
