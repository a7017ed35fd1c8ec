import * as t from 'io-ts'
import { type Dictionary, isPlainObject } from '../../support/data.js'
import type { TypeRef } from '../codec.js'
import { enumOf } from '../enum.js'
import { inputOf } from '../input.js'
import { annotate, around, list, nullable, optional } from '../modifiers.js'
import { isName } from '../peel.js'
import { ownValue, put } from '../props.js'
import { type Form, formOf } from './forms.js'
import type { JsonSchema } from './json-schema.js'
import { enumValuesOf, noForm, problem, scalarOfAll } from './leaves.js'
import { originOf } from './origins.js'

// Makes the codecs that give a JSON Schema its GraphQL form. The user's schema does the checking.

interface Derivation {
  readonly root: JsonSchema
  /** By their JSON Schemas: the input types that are made, or are being made. */
  readonly inputs: Map<unknown, TypeRef>
  /** The lists that are being made, since one that is its own item has no end. */
  readonly openLists: Set<unknown>
  readonly named: TypeRef[]
  /** The types that the user gave in the option `fields`. */
  readonly given: Set<unknown>
}

/** Where a value stands. */
interface Place {
  /** The name of its type, unless it has its own. */
  readonly name: string
  /** What the option `fields` has for it: a type, or a record for the keys inside it. */
  readonly override: unknown
  /** Only the root has these. */
  readonly options?: object
}

type Modifier = (type: TypeRef) => TypeRef

const [listOf, orNull, orAbsent] = [list, nullable, optional] as unknown as [
  Modifier,
  Modifier,
  Modifier,
]

/** GraphQL cannot require a key that may be null, so a schema that does gets null for it. */
function nullWhenAbsent(type: TypeRef): TypeRef {
  return around('filled', orNull(type), (inner) => ({
    implied: false,
    fills: true,
    check: (value, context, part) =>
      value === undefined && !inner.defaulted ? t.success(null) : part(inner, value, context),
  }))
}

function pascalCase(key: string): string {
  return key.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first: string) => first.toUpperCase())
}

function isOverrides(value: unknown): value is Dictionary {
  return isPlainObject(value) && typeof value._tag !== 'string'
}

function fieldOf(work: Derivation, form: Form, place: Place, isRequired: boolean): TypeRef {
  const value = typeOf(work, form, place)
  let type = value
  if (form.allowsNull) type = isRequired ? nullWhenAbsent(value) : orNull(value)
  else if (!isRequired && !value.defaulted) type = orAbsent(value)
  const { description, deprecated } = form
  if (!description && !deprecated) return type
  const notes = { description, ...(deprecated && { deprecated: 'No longer supported' }) }
  return annotate(type as never, notes) as unknown as TypeRef
}

/** A union of objects that each require one key of their own. */
function isOneOf(choices: readonly JsonSchema[]): boolean {
  const keys = choices.map(({ properties = {}, required = [] }) =>
    Object.keys(properties).length === 1 ? required[0] : undefined,
  )
  return keys.length > 1 && !keys.includes(undefined) && new Set(keys).size === keys.length
}

function inputFor(work: Derivation, form: Form, place: Place): TypeRef {
  const { choices, core } = form
  const overrides = place.override as Dictionary | undefined
  const known = work.inputs.get(core)
  if (known && !overrides) return known

  // With overrides it is no longer the type that has this name elsewhere.
  const name = (!overrides && form.name) || place.name
  const fields: Record<string, TypeRef> = {}
  const options = { description: form.typeDescription, ...place.options, oneOf: choices.length > 1 }
  const type = inputOf(name, () => fields, options) as unknown as TypeRef
  work.named.push(type)
  work.inputs.set(core, type)
  for (const { properties = {}, required = [] } of choices) {
    for (const [key, schema] of Object.entries(properties)) {
      const inner = { name: name + pascalCase(key), override: ownValue(overrides ?? {}, key) }
      put(fields, key, fieldOf(work, formOf(work.root, schema), inner, required.includes(key)))
    }
  }
  for (const key of Object.keys(overrides ?? {})) {
    if (Object.hasOwn(fields, key)) continue
    put(
      fields,
      key,
      problem("the schema has no such key. Remove it from inputFrom's option fields."),
    )
  }
  if (overrides && known) work.inputs.set(core, known)
  else if (overrides) work.inputs.delete(core)
  return type
}

function listFor(work: Derivation, items: JsonSchema, place: Place): TypeRef {
  const form = formOf(work.root, items)
  const isOfLists = form.choices[0]?.type === 'array'
  if (work.openLists.has(items)) return noForm('a list of itself', 'json')
  if (isOfLists) work.openLists.add(items)
  const item = typeOf(work, form, place)
  work.openLists.delete(items)
  return listOf(form.allowsNull ? orNull(item) : item)
}

function enumFor(work: Derivation, form: Form, place: Place, values: string[]): TypeRef {
  const odd = values.find((value) => !isName(value) || /^(true|false|null)$/.test(value))
  if (odd !== undefined) {
    return noForm(`the enum value ${JSON.stringify(odd)}`, "enumOf('Name', { NAME: value })")
  }
  const options = { description: form.typeDescription, ...place.options }
  const type = enumOf(form.name ?? place.name, values, options) as TypeRef
  work.named.push(type)
  return type
}

function typeOf(work: Derivation, form: Form, place: Place): TypeRef {
  const { override } = place
  if (override !== undefined && !isOverrides(override)) {
    work.given.add(override)
    return override as TypeRef
  }
  const { choices } = form
  const only = choices.length === 1 ? choices[0] : undefined
  if (Object.keys(only?.properties ?? {}).length || isOneOf(choices)) {
    return inputFor(work, form, place)
  }
  if (only?.type === 'array' && !only.prefixItems) return listFor(work, only.items ?? {}, place)
  if (override) return problem("has no keys. Give it one type in inputFrom's option fields.")
  const values = enumValuesOf(choices)
  return values ? enumFor(work, form, place, values) : scalarOfAll(choices)
}

/** The GraphQL form of what `root` allows. What has none becomes a problem of the fold. */
export function derive(root: JsonSchema, name: string, fields: unknown, options: object): TypeRef {
  const form = formOf(root, root)
  if (form.allowsNull) {
    return problem(`the schema of ${name} allows null. Write nullable(inputFrom(…)) in its place.`)
  }
  const work: Derivation = {
    root,
    inputs: new Map(),
    openLists: new Set(),
    named: [],
    given: new Set(),
  }
  const typeDescription = form.description ?? form.typeDescription
  const type = typeOf(work, { ...form, name, typeDescription }, { name, override: fields, options })
  // The option `fields` cannot mend the whole.
  if (type.problem && !fields) {
    return problem(`the schema of ${name} has no GraphQL form. Write validated(json, schema).`)
  }
  for (const each of work.named) Object.assign(each, { origin: originOf(each, work.given) })
  return type
}
