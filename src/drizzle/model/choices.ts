import type { Column } from 'drizzle-orm'
import { isName } from '../../codecs/peel.js'
import { type Dictionary, isObject } from '../../support/data.js'
import { itemOf } from '../values/column-facts.js'

/** What the options of `tablesIn` and `tableOf` say about the GraphQL form of one column. */
export interface Choice {
  readonly type?: unknown
  readonly enumName?: string | undefined
  readonly timestamps?: string | undefined
}

/** The options that have a member for each SQL type in `tablesIn`, and for each column in `tableOf`. */
export interface Choices {
  readonly types?: Dictionary | undefined
  readonly enumNames?: Readonly<Record<string, string | undefined>> | undefined
  readonly timestamps?: string | undefined
}

/** For `assertOptions`. */
export const SHARED_COLUMN_OPTIONS = { types: 'object', enumNames: 'object', timestamps: 'string' }
export const COLUMN_OPTIONS = {
  types: 'object',
  enumNames: 'object',
  key: 'object',
  hidden: 'object',
}

export function assertChoices({ types, enumNames, timestamps }: Choices, prefix: string): void {
  function refuse(option: string, expected: string): never {
    throw new TypeError(`The option ${prefix}${option} must be ${expected}.`)
  }
  for (const [key, type] of Object.entries(types ?? {})) {
    if (!isObject(type)) refuse(`types.${key}`, "a type, such as string or scalarOf('Name', codec)")
  }
  for (const [key, name] of Object.entries(enumNames ?? {})) {
    if (!isName(name)) refuse(`enumNames.${key}`, 'a GraphQL name')
  }
  if (!/^(DateTime|String)$/.test(timestamps ?? 'String')) {
    refuse('timestamps', "'DateTime' or 'String'")
  }
}

/** The names under which `tablesIn` may know a column's type, the most exact first. */
function typeNamesOf(column: Column): string[] {
  const item = itemOf(column)
  const written = item.getSQLType()
  const bare = written.replace(/ ?\([^)]*\)|"/g, '')
  const declared = (item as { enum?: { schema?: string } }).enum
  const inSchema = declared ? [`${declared.schema ?? 'public'}.${written}`] : []
  return [...inSchema, written, bare, bare.replace(/^.*\./, '')]
}

function firstIn<Value>(
  members: Readonly<Record<string, Value>> | undefined,
  names: readonly string[],
): Value | undefined {
  const name = names.find((each) => Object.hasOwn(members ?? {}, each))
  return name === undefined ? undefined : members?.[name]
}

export function choiceFor(key: string, column: Column, own: Choices, shared: Choices): Choice {
  const names = typeNamesOf(column)
  return {
    type: firstIn(own.types, [key]) ?? firstIn(shared.types, names),
    enumName: firstIn(own.enumNames, [key]) ?? firstIn(shared.enumNames, names),
    timestamps: shared.timestamps,
  }
}
