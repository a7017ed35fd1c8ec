import * as t from 'io-ts'
import { codec, type TypeRef } from '../codec.js'
import { dateTime } from '../date-time.js'
import { bigInt } from '../exact/big-int.js'
import { boolean, float, int, string } from '../scalars.js'
import type { JsonSchema } from './json-schema.js'

/** Stands where a type should, so that the fold reports the problem with the key's name. */
export function problem(message: string): TypeRef {
  return codec({
    name: 'Problem',
    problem: message,
    is: () => false,
    check: (value, context) => t.failure(value, context, message),
  })
}

export function noForm(what: string, example: string): TypeRef {
  return problem(
    `${what} has no GraphQL form. Give this key a type, such as ${example}, in inputFrom's option fields.`,
  )
}

/** Zod gives every integer the bounds of a safe one, which say nothing of what the user meant. */
function isBeyondInt(bound = 0): boolean {
  return Math.abs(bound) !== Number.MAX_SAFE_INTEGER && (bound < -(2 ** 31) || bound >= 2 ** 31)
}

function fitsInt({
  minimum,
  maximum,
  exclusiveMinimum = 0,
  exclusiveMaximum = 0,
}: JsonSchema): boolean {
  return ![minimum, maximum, exclusiveMinimum + 1, exclusiveMaximum - 1].some(isBeyondInt)
}

function scalarFor(schema: JsonSchema): unknown {
  const { type, format } = schema
  if (type === 'string') return format === 'binary' ? undefined : string
  if (type === 'integer') return fitsInt(schema) ? int : float
  if (type === 'number') return float
  if (type === 'boolean') return boolean
  if (type === 'date') return dateTime
  return type === 'bigint' ? bigInt : undefined
}

/** The one scalar that holds every choice. */
export function scalarOfAll(choices: readonly JsonSchema[]): TypeRef {
  const scalars = new Set(choices.map(scalarFor))
  if (scalars.has(float)) scalars.delete(int)
  const [only] = scalars
  if (only && scalars.size === 1) return only as TypeRef
  if (choices.length > 1) return noForm('this union', 'json')
  if (choices[0]?.type === 'object') return noForm('an object with no fixed keys', 'json')
  return noForm(choices[0]?.type === 'array' ? 'a tuple' : 'this value', 'json or a scalarOf')
}

/** The values of an enum of strings. A literal that stands alone is only a check. */
export function enumValuesOf(choices: readonly JsonSchema[]): string[] | undefined {
  const values = choices.map((choice) => choice.const)
  const isEnum = choices.length > 1 || !!choices[0]?.enum
  return isEnum && values.every((value) => typeof value === 'string')
    ? [...new Set(values)]
    : undefined
}
