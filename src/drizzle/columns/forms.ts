import type { Column } from 'drizzle-orm'
import * as t from 'io-ts'
import { dateTime } from '../../codecs/date-time.js'
import { bigInt } from '../../codecs/exact/big-int.js'
import { date } from '../../codecs/exact/date.js'
import { decimal } from '../../codecs/exact/decimal.js'
import { json } from '../../codecs/json.js'
import { around, list } from '../../codecs/modifiers.js'
import { peel } from '../../codecs/peel.js'
import { boolean, float, int, string } from '../../codecs/scalars.js'
import { uuid } from '../../codecs/uuid.js'
import { andThen } from '../../support/awaitable.js'
import type { Choice } from '../model/choices.js'
import { type TableModel, writableColumnOf } from '../model/table.js'
import { dimensionsOf, itemOf, kindOf } from '../values/column-facts.js'
import { dateOf, textOfDate } from '../values/postgres/moments.js'
import { enumFor } from './enums.js'
import { type Limit, limitsOf, shapeLimit } from './limits.js'

/** The GraphQL form of a column, without its nullability. */
export interface Form {
  readonly type: unknown
  /** Where a row holds something else than `type` does: the way from the row, and the way back. */
  readonly toResult?: ((value: never) => unknown) | undefined
  readonly fromInput?: (value: never) => unknown
  readonly limit?: Limit
}

const SAFE_BIG_INT: Form = {
  type: bigInt,
  toResult(value: number): bigint {
    if (Number.isSafeInteger(value)) return BigInt(value)
    throw new RangeError(
      "This integer was rounded on its way here. Give its column mode: 'bigint'.",
    )
  },
  fromInput: Number,
  limit: (value) =>
    Number.isSafeInteger(value) ? undefined : 'Expected an integer within ±9007199254740991.',
}

const DAY: Form = {
  type: date,
  toResult: (value: Date): string => value.toISOString().slice(0, -'T00:00:00.000Z'.length),
  fromInput: (value: string): Date => new Date(value),
}

/** A time with no zone is in UTC, as it is for Drizzle's `mode: 'date'`. */
const INSTANT: Omit<Form, 'type'> = {
  toResult: (value: Date | string): Date => (typeof value === 'string' ? dateOf(value) : value),
  fromInput: textOfDate,
}

/** SQLite keeps a fraction as a float, which JavaScript may write with an exponent. */
function withoutExponent(text: string): string {
  const [, sign, first, rest = '', exponent] = /^(-?)(\d)(?:\.(\d+))?e([+-]\d+)$/.exec(text) ?? []
  if (!first) return text
  const power = Number(exponent)
  const digits = first + rest
  return sign + (power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0'))
}

/** By Drizzle's `columnType`, where its `dataType` does not say enough. */
const BY_COLUMN_TYPE: readonly (readonly [RegExp, Form])[] = [
  [/^(Pg(Integer|Serial|SmallInt|SmallSerial)|SQLiteInteger)$/, { type: int }],
  [/^PgBig(Int|Serial)53$/, SAFE_BIG_INT],
  [/^PgNumeric$/, { type: decimal }],
  [/^SQLiteNumeric$/, { type: decimal, toResult: withoutExponent }],
  [/^PgUUID$/, { type: uuid }],
  [/^PgDateString$/, { type: date }],
  [/^PgDate$/, DAY],
]

const BY_KIND: Readonly<Record<string, unknown>> = {
  string,
  boolean,
  number: float,
  bigint: bigInt,
  date: dateTime,
}

/** A user's codec. Drivers give a large integer and a timestamp as text, unless a type decodes them. */
function givenForm(type: unknown, item: Column): Form {
  const { core } = peel(type)
  const builtIn = core?.builtIn && core.name
  if (builtIn === 'BigInt') return { type, toResult: BigInt }
  if (builtIn !== 'DateTime') return { type }
  return kindOf(item) === 'string' ? { type, ...INSTANT } : { type, toResult: INSTANT.toResult }
}

function plainForm(item: Column, key: string, choice: Choice): Form | undefined {
  const { columnType, enumValues } = item
  if (choice.type) return givenForm(choice.type, item)
  if (columnType === 'PgTimestampString' && choice.timestamps === 'DateTime') {
    return { type: dateTime, ...INSTANT }
  }
  if (columnType === 'PgBigIntString') return { type: bigInt, toResult: BigInt, fromInput: String }
  const known = BY_COLUMN_TYPE.find(([pattern]) => pattern.test(columnType))
  if (known) return known[1]
  if (/Jsonb?$/.test(columnType)) return { type: json }
  const type = enumValues?.length ? enumFor(item, key, choice.enumName) : BY_KIND[kindOf(item)]
  return type ? { type } : undefined
}

function limited(form: Form, limits: readonly Limit[]): Form {
  if (!limits.length && !form.fromInput) return form
  const type = around('validated', form.type, (inner) => ({
    implied: false,
    check: (given, context, part) =>
      andThen(part(inner, given, context), (result) => {
        if (result._tag === 'Left') return result
        const value = form.fromInput ? form.fromInput(result.right as never) : result.right
        const reason = limits.reduce<string | undefined>(
          (found, of) => found ?? of(value),
          undefined,
        )
        return reason ? t.failure(given, context, reason) : t.success(value)
      }),
  }))
  return { ...form, type }
}

function listForm({ type, toResult }: Form): Form {
  const items = list(type as typeof string)
  if (!toResult) return { type: items }
  const toResults = (values: unknown[]): unknown[] =>
    values.map((value) => (value === null ? null : toResult(value as never)))
  return { type: items, toResult: toResults }
}

/** As an input, its type gives what a row holds, and refuses what the column cannot keep. */
export function formOf(column: Column, key: string, choice: Choice = {}): Form | undefined {
  const item = itemOf(column)
  const plain = plainForm(item, key, choice)
  if (!plain) return undefined
  let form = limited(plain, [plain.limit ?? [], limitsOf(column)].flat())
  const dimensions = dimensionsOf(column)
  for (let depth = 0; depth < dimensions; depth++) form = listForm(form)
  return dimensions > 1 ? limited(form, [shapeLimit(dimensions)]) : form
}

/** The form of a column under the options of its table. */
export function formIn(model: TableModel, key: string): Form | undefined {
  return formOf(writableColumnOf(model, key), key, model.choices[key])
}
