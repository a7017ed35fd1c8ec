import {
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLNamedType,
  isInputObjectType,
  isInterfaceType,
  isLeafType,
  isListType,
  isNonNullType,
  isRequiredInputField,
  isUnionType,
} from 'graphql'
import { inputOf } from '../codecs/input.js'
import { annotate, list, nullable, optional } from '../codecs/modifiers.js'
import type { InputType } from '../describe/checks/inference.js'
import { obj, type TypeData } from '../describe/types.js'
import { interfaceOf, unionOf } from '../fold/combinators.js'
import { remembered } from '../support/memory.js'

// A stand-in is a description with what the fold's rules need to know of an old type: its kind, its
// interfaces and its members. It has none of the old fields, which come back when the schemas join.

/** So that every module's `existing(schema, 'Post')` is one type. */
const STAND_INS = /* @__PURE__ */ new WeakMap<GraphQLNamedType, object>()

function codecOf(type: GraphQLInputType): InputType {
  const inner = isNonNullType(type) ? type.ofType : type
  const codec = (isListType(inner) ? list(codecOf(inner.ofType)) : standInFor(inner)) as InputType
  return inner === type ? nullable(codec) : codec
}

/** Its key stays as the old resolvers know it. graphql-js fills in a default, from the old type. */
function fieldCodecOf(field: GraphQLInputField): InputType {
  const codec = codecOf(field.type)
  const hasDefault = isNonNullType(field.type) && !isRequiredInputField(field)
  return annotate(hasDefault ? optional(codec) : codec, { name: field.name })
}

function inputStandIn(type: GraphQLInputObjectType): object {
  const fields = (): object =>
    Object.fromEntries(
      Object.values(type.getFields()).map((field) => [field.name, fieldCodecOf(field)]),
    )
  return Object.assign(inputOf(type.name, fields, { oneOf: !!type.isOneOf }), { existing: type })
}

function describe(type: GraphQLNamedType): object {
  if (isLeafType(type)) return type
  if (isInputObjectType(type)) return inputStandIn(type)
  if (isUnionType(type)) {
    const members = (): never[] => type.getTypes().map(standInFor) as never[]
    return Object.freeze({ ...unionOf(type.name, members), existing: type })
  }
  const builder = isInterfaceType(type)
    ? interfaceOf(type.name)
    : obj(type.name).with({ isTypeOf: (type.isTypeOf ?? undefined) as TypeData['isTypeOf'] })
  const described = (builder as ReturnType<typeof obj>)
    .implements(() => type.getInterfaces().map(standInFor) as never[])
    .fields(() => ({}))
  return Object.freeze({ ...described, existing: type })
}

export function standInFor(type: GraphQLNamedType): object {
  return remembered(STAND_INS, type, () => describe(type))
}
