import type { PulledColumn, Snapshot } from './snapshot.js'

const TABLE = /^export const \w+ = (?:(\w+)\.)?\w+\("([^"\n]+)", \{[\s\S]*?^\}/gm

//   key: builder("name", { option: 1 }).notNull(),
const COLUMN = /^(\t"?(\w+)"?: \w+\()(?:"([^"\n]*)"(?:, )?)?([^()\n]*)\)(.*),$/

/** The column `s3key` gets the key `s3Key` and no name, so Drizzle would look for it by that key. */
function columnFor(columns: readonly PulledColumn[], name: string): PulledColumn | undefined {
  return (
    columns.find((each) => each.name === name) ??
    columns.find((each) => /\d/.test(name) && each.name.toLowerCase() === name.toLowerCase())
  )
}

/** It forgets that a view's column is an array, and SQLite's defaults of 0 and false. */
function callsFor(column: PulledColumn, calls: string): string {
  if (column.type.endsWith('[]') && !calls.includes('.array(')) return `.array()${calls}`
  const isZero = column.default === 0 || column.default === false
  return isZero && !calls.includes('.default(') ? `.default(sql\`0\`)${calls}` : calls
}

function mendLine(line: string, columns: readonly PulledColumn[]): string {
  const [, start, key = '', name, options, calls = ''] = COLUMN.exec(line) ?? []
  const column = columnFor(columns, name ?? key)
  if (!column) return line
  const given = name ?? (column.name === key ? undefined : column.name)
  const mended = callsFor(column, calls)
  if (given === name && mended === calls) return line
  return `${start}${[given && `"${given}"`, options].filter(Boolean).join(', ')})${mended},`
}

/** Makes each column agree with what drizzle-kit itself found in the database. */
export function mendColumns(source: string, snapshot: Snapshot): string {
  const mended = source.replace(TABLE, (table, schema: string | undefined, name: string) => {
    const pulled = snapshot.get(`${schema ?? 'public'}.${name}`) ?? snapshot.get(name)
    const columns = Object.values(pulled?.columns ?? {})
    return table.replace(/\t.*/g, (line) => mendLine(line, columns))
  })
  // drizzle-kit 1.0 gives an array in a view two dimensions more.
  return mended.replaceAll('.array().array("[][]")', '.array()')
}
