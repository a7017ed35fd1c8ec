import * as t from 'io-ts'
import type { Annotations, TypeRef } from './codec.js'

/** A type with its modifiers taken off, and what they said. */
export interface Peeled {
  /** `undefined` when the reference was. */
  core: TypeRef | undefined
  /** The innermost layer with a name that the user gave. */
  named?: TypeRef
  nullable?: boolean
  optional?: boolean
  withDefault?: TypeRef
  annotations?: Annotations
  /** Some layer has more to check or to do than GraphQL has. */
  checks?: boolean
  transforms?: boolean
}

export function isName(name: unknown): name is string {
  return typeof name === 'string' && /^(?!__)[_A-Za-z]\w*$/.test(name)
}

export function isInt(type: TypeRef): boolean {
  return type.type?._tag === 'NumberType' && /^Int(eger)?$/.test(type.name)
}

export function isList(type: TypeRef | undefined): boolean {
  return /^(twofold\.list|(Readonly)?ArrayType)/.test(type?._tag ?? '')
}

export function isNothing(type: TypeRef | undefined): boolean {
  return /^(Null|Undefined|Void)Type/.test(type?._tag ?? '')
}

/** The type under one modifier, or the type itself when it is none. */
export function underneath(type: TypeRef): TypeRef | undefined {
  if (type._tag === 'UnionType') {
    const others = type.types?.filter((member) => !isNothing(member))
    return others?.length === 1 ? others[0] : type
  }
  const modifies = /^(twofold\.modifier|(Refinement|Readonly|Exact|Recursive)Type)/
  return modifies.test(type._tag ?? '') && !isInt(type) ? type.type : type
}

function isImplied({ validate }: TypeRef): boolean {
  return (
    !validate ||
    validate.implied ||
    [t.string, t.number, t.boolean, t.Int].some((plain) => plain.validate === validate)
  )
}

export function peel(type: unknown): Peeled {
  const peeled: Peeled = { core: type as TypeRef | undefined }
  for (let layer = peeled.core; layer; layer = peeled.core) {
    const tag = layer._tag
    peeled.checks ||= !isImplied(layer)
    peeled.transforms ||= !!layer.transforms
    if (isName(layer.name)) peeled.named = layer
    if (layer.annotations) peeled.annotations = { ...layer.annotations, ...peeled.annotations }
    if (tag === 'twofold.modifier.nullable') peeled.nullable = true
    if (tag === 'twofold.modifier.optional') peeled.optional = true
    if (tag === 'twofold.modifier.default') peeled.withDefault ??= layer
    if (tag === 'UnionType') {
      for (const member of layer.types?.filter(isNothing) ?? []) {
        peeled[member._tag === 'NullType' ? 'nullable' : 'optional'] = true
      }
    }
    peeled.core = underneath(layer)
    if (peeled.core === layer) break
  }
  return peeled
}
