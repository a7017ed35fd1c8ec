import { type Dictionary, isObject } from '../../support/data.js'
import { isName } from '../peel.js'
import type { JsonSchema } from './json-schema.js'

// JSON Schema has many ways to say one thing. This brings them to one.

/** What a schema allows, with its references followed and its unions flattened. */
export interface Form {
  /** Each has at most one `type`, which is not null. */
  readonly choices: readonly JsonSchema[]
  readonly allowsNull: boolean
  /** The innermost schema that speaks of the whole value, which all references to it lead to. */
  readonly core: JsonSchema | undefined
  /** The name that the user gave it. */
  readonly name: string | undefined
  readonly typeDescription: string | undefined
  /** What was said of it in this place, which is all of it when it has no name. */
  readonly description: string | undefined
  readonly deprecated: boolean
}

function referredTo(root: JsonSchema, reference: string): JsonSchema {
  const [start, ...steps] = reference.split('/')
  let found: unknown = start === '#' && root
  for (const step of steps) {
    const key = step.replaceAll('~1', '/').replaceAll('~0', '~')
    found = (found as Dictionary | undefined)?.[key]
  }
  return isObject(found) ? found : {}
}

/** Libraries make up keys such as `0` and `__schema0` for the definitions that have no id. */
function nameIn({ title, $ref }: JsonSchema): string | undefined {
  return isName(title) ? title : /\/([A-Z]\w*)$/.exec($ref ?? '')?.[1]
}

function intersectionOf(parts: readonly Form[]): JsonSchema {
  if (parts.some(({ choices }) => choices.length !== 1)) return {}
  const all = parts.flatMap(({ choices }) => choices)
  return Object.assign({}, ...all, {
    properties: Object.fromEntries(all.flatMap((each) => Object.entries(each.properties ?? {}))),
    required: all.flatMap((each) => each.required ?? []),
  })
}

export function formOf(root: JsonSchema, schema: JsonSchema, open = new Set<unknown>()): Form {
  const choices: JsonSchema[] = []
  /** The schemas that speak of the whole value, outermost first. */
  const layers: JsonSchema[] = []
  let allowsNull = false

  function visit(part: JsonSchema, isWhole: boolean): void {
    if (open.has(part)) return
    open.add(part)
    if (isWhole) layers.push(part)
    const branches = part.anyOf ?? part.oneOf
    const values = part.enum ?? (part.const === undefined ? undefined : [part.const])
    if (part.$ref) {
      visit(referredTo(root, part.$ref), isWhole)
    } else if (branches) {
      const isOne = branches.filter(({ type }) => type !== 'null').length === 1
      for (const branch of branches) visit(branch, isWhole && isOne && branch.type !== 'null')
    } else if (part.allOf && !part.type) {
      const parts = part.allOf.map((each) => formOf(root, each, open))
      choices.push(intersectionOf(parts))
      allowsNull ||= parts.every((each) => each.allowsNull)
    } else if (values) {
      allowsNull ||= values.includes(null)
      for (const value of values) if (value !== null) choices.push(choiceOf(value, !!part.enum))
    } else if (Array.isArray(part.type)) {
      for (const type of part.type) visit({ ...part, type }, false)
    } else if (part.type === 'null') {
      allowsNull = true
    } else {
      choices.push(part)
    }
    open.delete(part)
  }

  visit(schema, true)
  const named = layers.findIndex(nameIn)
  // What stands beside a reference is said of this place, and not of the type.
  const split = named < 0 ? layers.length : named + Number(!!layers[named]?.$ref)
  const descriptionIn = (some: JsonSchema[]): string | undefined =>
    some.find(({ description }) => description)?.description
  return {
    choices,
    allowsNull,
    core: layers.at(-1),
    name: nameIn(layers[named] ?? {}),
    typeDescription: descriptionIn(layers.slice(split)),
    description: descriptionIn(layers.slice(0, split)),
    deprecated: layers.some(({ deprecated }) => deprecated),
  }
}

function choiceOf(value: unknown, isOfEnum: boolean): JsonSchema {
  const range = Number.isInteger(value) && { type: 'integer', minimum: value, maximum: value }
  return {
    type: typeof value,
    const: value,
    ...(isOfEnum && { enum: [value] }),
    ...(range as object),
  }
}
