import {
  GraphQLEnumType,
  type GraphQLLeafType,
  GraphQLScalarType,
  isSpecifiedScalarType,
  specifiedScalarTypes,
} from 'graphql'
import { encode, fits, type TypeRef } from '../../../codecs/codec.js'
import { json } from '../../../codecs/json.js'
import { isNothing, type Peeled, specifiedName } from '../../../codecs/peel.js'
import { Encoded } from '../../../resolve/arguments/leaf-values.js'
import { isObject } from '../../../support/data.js'
import { noteDirectives, valueExtensionsOf } from '../../attachments.js'
import { reportWrongKind } from '../../problems.js'
import type { Graph } from '../model.js'
import { claim, RENAME_OR_SHARE, type Scope } from '../names.js'

export interface CustomScalar extends GraphQLScalarType {
  /** graphql 16 prints a default by serializing it. This gives a value that serializes as `wire`. */
  asDefault(wire: unknown): unknown
}

export const VOID: TypeRef = {
  _tag: 'twofold.scalar',
  name: 'Void',
  description: 'No value: always null.',
  builtIn: true,
}

export function isJsonCodec(type: TypeRef | undefined): boolean {
  return /^(AnyArray|(Any)?Dictionary)Type/.test(type?._tag ?? '')
}

/**
 * Inputs pass through, to be decoded with the rest of the arguments. graphql-js parses a literal
 * twice, and its errors have no path.
 */
function customScalar(type: TypeRef, name: string): CustomScalar {
  const defaults = new Set<unknown>()
  const scalar = new GraphQLScalarType({
    name,
    description: type.description,
    specifiedByURL: type.specifiedByURL,
    extensions: valueExtensionsOf(type),
    serialize(value) {
      if (value instanceof Encoded) return value.value
      if (fits(type, value)) return encode(type, value)
      if (defaults.has(value)) return value
      const kind =
        value instanceof Date ? `${Number.isNaN(+value) ? 'invalid ' : ''}Date` : typeof value
      throw new TypeError(`${name} cannot represent the ${kind} that was returned.`)
    },
  })
  function asDefault(wire: unknown): unknown {
    if (isObject(wire)) return wire
    defaults.add(wire)
    return scalar.serialize(wire) === wire ? wire : new Encoded(wire)
  }
  return Object.assign(scalar, { asDefault })
}

/** The strings that a `t.keyof`, a literal or a union of those allows. */
function literalsOf({ _tag, keys, value, types }: TypeRef): string[] | undefined {
  if (_tag === 'KeyofType') return Object.keys(keys ?? {})
  if (_tag === 'LiteralType') return typeof value === 'string' ? [value] : undefined
  const parts =
    _tag === 'UnionType' ? types?.filter((each) => !isNothing(each)).map(literalsOf) : []
  return parts?.length && parts.every((part) => !!part) ? [...new Set(parts.flat())] : undefined
}

function enumType(
  graph: Graph,
  type: TypeRef,
  name: string,
  values: NonNullable<TypeRef['values']>,
): GraphQLEnumType {
  if (!values.length) graph.report(name, 'has no value. Give it at least one.')
  const scope: Scope = new Map(['true', 'false', 'null'].map((word) => [word, 'a GraphQL keyword']))
  const configs = values.map(([key, value, notes]) => {
    const where = `${name}.${key}`
    if (value == null) graph.report(where, `its value is ${value}. Give it another.`)
    noteDirectives(graph, notes?.directives, 'ENUM_VALUE', where)
    const config = {
      value,
      description: notes?.description,
      deprecationReason: notes?.deprecated,
      extensions: valueExtensionsOf(notes),
    }
    const isKeyword = scope.has(key)
    const claimed = claim(scope, key, where, graph.report)
    return [isKeyword ? '_' : claimed, config]
  })
  return new GraphQLEnumType({
    name,
    description: type.description,
    extensions: valueExtensionsOf(type),
    values: Object.fromEntries(configs),
  })
}

export function reportUnnamed(graph: Graph, type: TypeRef, where: string): void {
  const mend =
    "Give it one as its last argument, as in t.type({ … }, 'Name') or t.keyof({ … }, 'Name')"
  graph.report(where, `the codec ${type.name} needs a valid GraphQL name. ${mend}.`)
}

function reportNoForm(graph: Graph, type: TypeRef | undefined, where: string): void {
  const problem =
    type?.problem ??
    ('~standard' in Object(type) &&
      'a Standard Schema is no type. Write validated(type, schema). For an object, write inputFrom(name, schema).')
  if (problem) {
    graph.report(where, problem)
    return
  }
  if (!type?.validate) {
    reportWrongKind(type, 'a type', where, graph.report)
    return
  }
  const members = type._tag === 'UnionType' ? (type.types ?? []) : [type]
  const mend = members.every((each) => each._tag === 'LiteralType' || isNothing(each))
    ? "enumOf('Name', { NAME: value }), or "
    : type._tag === 'UnionType'
      ? 'unionOf for results, inputOf with oneOf for inputs, or '
      : /^(Unknown|Any)Type/.test(type._tag ?? '')
        ? 'json, or '
        : ''
  graph.report(
    where,
    `the codec ${type.name} has no GraphQL form. Use ${mend}scalarOf('Name', codec).`,
  )
}

/** The scalar or enum for a peeled type. A type that is neither is reported. */
export function leafOf(graph: Graph, peeled: Peeled, where: string): GraphQLLeafType | undefined {
  const type = isJsonCodec(peeled.core) ? (json as TypeRef) : peeled.core
  const scalarName = specifiedName(type)
  const specified = specifiedScalarTypes.find(({ name }) => name === scalarName)
  if (specified) return specified

  const given =
    (type as Partial<GraphQLLeafType> | undefined)?.parseLiteral && (type as GraphQLScalarType)
  if (given && isSpecifiedScalarType(given)) return given
  const values = type?._tag
    ? (type.values ?? literalsOf(type)?.map((key) => [key, key] as const))
    : undefined
  if (!type || !(given || values || type._tag === 'twofold.scalar')) {
    reportNoForm(graph, type, where)
    return undefined
  }
  const named = values && !type.values ? peeled.named : type
  if (!named) {
    reportUnnamed(graph, type, where)
    return undefined
  }

  const identity = named.builtIn ? named.name : (named.origin ?? named)
  let leaf = graph.leaves.get(identity)
  if (!leaf) {
    const name = claim(
      graph.typeNames,
      graph.nameFor(named.name, named),
      `${named.name} (at ${where})`,
      graph.report,
      RENAME_OR_SHARE,
    )
    if (!given) noteDirectives(graph, type.directives, values ? 'ENUM' : 'SCALAR', name)
    leaf = given || (values ? enumType(graph, type, name, values) : customScalar(type, name))
    graph.leaves.set(identity, leaf)
  }
  return leaf
}
