import { arrayLiteralOf, mapTexts, parseArray } from './arrays.js'
import { driverParserOf } from './driver-parsers.js'
import { BOOLEAN, BUFFER, JSON_VALUE, NUMBER, type RowValue, TEXT } from './row-values.js'
import { BYTES, DOUBLE, INTERVAL, LINE, MOMENT, PLAIN, POINT, REAL, type Wire } from './wires.js'

// An expression or a domain has a type that only the database knows, so the value travels behind
// the number of its type, as in `23 7` or `701 …3fb999999999999a`.

/** The numbers of a type and of its array, which are the same in every database. */
const TYPES: readonly (readonly [oid: number, arrayOid: number, Wire, RowValue])[] = [
  [16, 1000, PLAIN, BOOLEAN],
  [17, 1001, BYTES, BUFFER],
  [20, 1016, PLAIN, TEXT],
  [21, 1005, PLAIN, NUMBER],
  [23, 1007, PLAIN, NUMBER],
  [25, 1009, PLAIN, TEXT],
  [26, 1028, PLAIN, NUMBER],
  [114, 199, PLAIN, JSON_VALUE],
  [600, 1017, POINT, TEXT],
  [628, 629, LINE, TEXT],
  [700, 1021, REAL, NUMBER],
  [701, 1022, DOUBLE, NUMBER],
  [1042, 1014, PLAIN, TEXT],
  [1043, 1015, PLAIN, TEXT],
  [1082, 1182, MOMENT, TEXT],
  [1114, 1115, MOMENT, TEXT],
  [1184, 1185, MOMENT, TEXT],
  [1186, 1187, INTERVAL, TEXT],
  [2950, 2951, PLAIN, TEXT],
  [3802, 3807, PLAIN, JSON_VALUE],
]

const BY_OID = new Map(
  TYPES.flatMap(([oid, arrayOid, wire, { parse }]) =>
    [oid, arrayOid].map((each) => [each, { wire, parse, isArray: each === arrayOid }] as const),
  ),
)

/** Drizzle keeps the drivers from parsing dates, times and intervals, and arrays of numerics. */
const LEFT_AS_TEXT = new Set([1082, 1083, 1114, 1115, 1182, 1184, 1185, 1186, 1187, 1231])

const isBinary = (wire: Wire): boolean => wire !== PLAIN && wire !== MOMENT

function oidsOf(test: (wire: Wire) => boolean): string {
  return `'{${[...BY_OID].flatMap(([oid, { wire }]) => (test(wire) ? oid : []))}}'`
}

const BINARY_OIDS = oidsOf(isBinary)
const MOMENT_OIDS = oidsOf((wire) => wire === MOMENT)

/** What `record_send` puts before a value: the number of columns, the type and the length. */
const RECORD_HEAD = 24

/** Each branch compiles for any type. Beside a null, a domain has the type that it is made of. */
export function selectUntyped(value: string): string {
  const oid = `pg_typeof(coalesce(${value}, null))::oid`
  return [
    `${oid} || ' ' || case`,
    `when ${oid} = any(${BINARY_OIDS}) then encode(record_send(row(${value})), 'hex')`,
    `when ${oid} = any(${MOMENT_OIDS}) then to_json(${value})::text`,
    `else concat(${value}) end || case num_nulls(${value}) when 0 then '' end`,
  ].join(' ')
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

/** What the driver would have handed to Drizzle's decoder. */
export function driverValueOf({ oid, text }: Typed, database: object | undefined): unknown {
  if (LEFT_AS_TEXT.has(oid)) return text
  const parser = driverParserOf(database, oid)
  if (parser) return parser(text)
  const known = BY_OID.get(oid)
  if (!known) return text
  return known.isArray ? mapTexts(parseArray(text), known.parse) : known.parse(text)
}

/** The type of the items of an array, or 0 if we do not know it. */
export function itemOidOf(arrayOid: number): number {
  return TYPES.find((type) => type[1] === arrayOid)?.[0] ?? 0
}
