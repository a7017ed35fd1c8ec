import { arrayLiteralOf, mapTexts, parseArray } from './arrays.js'
import { textUnderDefaults } from './default-settings.js'
import { driverParserOf, LEFT_AS_TEXT } from './driver-parsers.js'
import { BOOLEAN, BUFFER, JSON_VALUE, NUMBER, type RowValue, TEXT } from './row-values.js'
import { MOMENT, PLAIN, type Wire, wireOf } from './wires.js'

// An expression or a domain has a type that only the database knows, so the value travels behind
// the number of its type, as in `23 7` or `701 …3fb999999999999a`.

/** The numbers of a type and of its array, which are the same in every database. */
const TYPES: readonly (readonly [name: string, oid: number, arrayOid: number, RowValue])[] = [
  ['boolean', 16, 1000, BOOLEAN],
  ['bytea', 17, 1001, BUFFER],
  ['bigint', 20, 1016, TEXT],
  ['smallint', 21, 1005, NUMBER],
  ['integer', 23, 1007, NUMBER],
  ['text', 25, 1009, TEXT],
  ['oid', 26, 1028, NUMBER],
  ['json', 114, 199, JSON_VALUE],
  ['point', 600, 1017, TEXT],
  ['line', 628, 629, TEXT],
  ['real', 700, 1021, NUMBER],
  ['float8', 701, 1022, NUMBER],
  ['char', 1042, 1014, TEXT],
  ['varchar', 1043, 1015, TEXT],
  ['date', 1082, 1182, TEXT],
  ['timestamp', 1114, 1115, TEXT],
  ['timestamptz', 1184, 1185, TEXT],
  ['interval', 1186, 1187, TEXT],
  ['numeric', 1700, 1231, TEXT],
  ['uuid', 2950, 2951, TEXT],
  ['jsonb', 3802, 3807, JSON_VALUE],
]

const BY_OID = new Map(
  TYPES.flatMap(([name, oid, arrayOid, { parse }]) =>
    [oid, arrayOid].map(
      (each) => [each, { wire: wireOf(name), parse, isArray: each === arrayOid }] as const,
    ),
  ),
)

const isBinary = (wire: Wire): boolean => wire !== PLAIN && wire !== MOMENT

function oidsOf(test: (wire: Wire) => boolean): string {
  return `'{${[...BY_OID].flatMap(([oid, { wire }]) => (test(wire) ? oid : []))}}'`
}

const BINARY_OIDS = oidsOf(isBinary)
const MOMENT_OIDS = oidsOf((wire) => wire === MOMENT)

/** What `record_send` puts before a value: the number of columns, the type and the length. */
const RECORD_HEAD = 24

/** The SQL for a value's text. */
type TextOf = (value: string) => string

const inSessionStyle: TextOf = (value) => `concat(${value})`

/** Each branch compiles for any type. Beside a null, a domain has the type that it is made of. */
function selectBehind(sample: string, value: string, binary: string, textOf: TextOf): string {
  const oid = `pg_typeof(coalesce(${sample}, null))::oid`
  return [
    `${oid} || ' ' || case`,
    `when ${oid} = any(${BINARY_OIDS}) then encode(${binary}, 'hex')`,
    `when ${oid} = any(${MOMENT_OIDS}) then to_json(${value})::text`,
    `else ${textOf(value)} end || case num_nulls(${value}) when 0 then '' end`,
  ].join(' ')
}

/** Not under the default settings, since a statement that may change one never runs in parallel. */
export function selectUntyped(value: string): string {
  return selectBehind(value, value, `record_send(row(${value}))`, inSessionStyle)
}

/** For a column whose type may have parts, as a range or a composite does. */
export function selectCompound(value: string): string {
  return selectBehind(value, value, `record_send(row(${value}))`, textUnderDefaults)
}

/** Behind the type of its items, since an array of a domain has a number that nobody knows. */
export function selectUntypedArray(value: string): string {
  return selectBehind(`${value}[1]`, value, `array_send(${value})`, textUnderDefaults)
}

export interface Typed {
  readonly oid: number
  /** As PostgreSQL writes it under its default settings. */
  readonly text: string
}

export function typedOf(given: string): Typed {
  const space = given.indexOf(' ')
  const oid = Number(given.slice(0, space))
  const { wire = PLAIN, isArray = false } = BY_OID.get(oid) ?? {}
  const sent = given.slice(space + 1 + (isBinary(wire) ? RECORD_HEAD : 0))
  if (wire === PLAIN) return { oid, text: sent }
  return { oid, text: isArray ? arrayLiteralOf(wire.texts(sent)) : wire.text(sent) }
}

export function mapTypedItems(given: string, map: (item: Typed) => unknown): unknown {
  const space = given.indexOf(' ')
  const oid = Number(given.slice(0, space))
  const { wire = PLAIN } = BY_OID.get(oid) ?? {}
  return mapTexts(wire.texts(given.slice(space + 1)), (text) => map({ oid, text }))
}

/** What the driver would have handed to Drizzle's decoder. */
export function driverValueOf({ oid, text }: Typed, database: object | undefined): unknown {
  const parser = driverParserOf(database, oid)
  if (parser) return parser(text)
  const known = BY_OID.get(oid)
  if (!known || LEFT_AS_TEXT.has(oid)) return text
  return known.isArray ? mapTexts(parseArray(text), known.parse) : known.parse(text)
}

export function typeNameOf(oid: number): string | undefined {
  return TYPES.find((type) => type[1] === oid)?.[0]
}
