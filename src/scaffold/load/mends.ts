import { Namespace } from '../plan/namespace.js'
import { camelCase, wordsOf } from '../plan/words.js'
import { quoted } from '../text.js'

// What drizzle-kit pull writes that does not run or compile. Each mend leaves other source as it is.

export interface Mended {
  readonly source: string
  readonly faults: readonly string[]
}

const IMPORTS = /^([ \t]*import .*\r?\n)*/

function coreOf(source: string): string {
  return `drizzle-orm/${source.includes('drizzle-orm/sqlite-core') ? 'sqlite' : 'pg'}-core`
}

function declares(source: string, name: string): boolean {
  return new RegExp(`\\b(const|let|var|function) ${name}\\b|import [^;'"]*\\b${name}\\b`).test(
    source,
  )
}

function withImport(source: string, name: string): string {
  return declares(source, name) ? source : `import { ${name} } from '${coreOf(source)}'\n${source}`
}

//   // TODO: failed to parse database type 'bytea'
//   poster: unknown("poster"),
const UNKNOWN_COLUMN =
  /^[ \t]*\/\/ TODO: failed to parse database type '(.+)'\r?\n(.*?: )unknown\(/gm

function defineUnknownTypes(source: string): string {
  if (declares(source, 'unknown')) return source
  const identifiers = new Namespace(source.match(/[\w$]+/g) ?? [])
  const builders = new Map<string, string>()
  const columns = source.replace(UNKNOWN_COLUMN, (_, type: string, key: string) => {
    const sqlType = type.replace(/(\[\d*\])+$/, '')
    const name = camelCase([...wordsOf(sqlType, 'custom'), 'column'])
    if (!builders.has(sqlType)) builders.set(sqlType, identifiers.take(name))
    return `${key}${builders.get(sqlType)}(`
  })
  if (!builders.size) return source
  const definitions = Array.from(
    builders,
    ([sqlType, name]) =>
      `const ${name} = customType<{ data: unknown }>({ dataType: () => ${quoted(sqlType)} })\n`,
  )
  const defined = columns.replace(IMPORTS, (imports) => `${imports}\n${definitions.join('')}`)
  return withImport(defined, 'customType')
}

/** `.default(')` stands for the empty text, and `[""]` for the empty array. */
function closeEmptyDefaults(source: string): string {
  return source
    .replace(/\.default\('\)(?=(\.\w+\(\))*,\r?$)/gm, ".default('')")
    .replace(/^(\t[^:\n]+: (?!text\(|varchar\().*\.array\(\)\.default\()\[""\]/gm, '$1[]')
}

/** For keys that run in a circle it imports `AnyPgColumn`, and then annotates nothing. */
function annotateCircles(source: string): string {
  if (source.match(/\bAnyPgColumn\b/g)?.length !== 1 || !/^\tforeignKey\(/m.test(source))
    return source
  return source
    .replace('AnyPgColumn', 'PgTableExtraConfigValue')
    .replace(/^\}, \(table\) => \[/gm, '}, (table): PgTableExtraConfigValue[] => [')
}

/** On SQLite, `text` is not imported for a `varchar`, and a key to its own table is a function. */
function mendSqlite(source: string): string {
  if (!source.startsWith('import { sqliteTable, ')) return source
  const keys = source.replace(
    /^\tforeignKey\(\(\) => \((\{[\s\S]*?^\t\t\})\)\)/gm,
    '\tforeignKey($1)',
  )
  return /^\t[^:\n]+: text\(/m.test(keys) ? withImport(keys, 'text') : keys
}

const MENDS: Readonly<Record<string, (source: string) => string>> = {
  'calls of an undefined unknown(…)': defineUnknownTypes,
  'broken empty defaults': closeEmptyDefaults,
  'keys in a circle that the compiler cannot follow': annotateCircles,
  'a missing import or a malformed key': mendSqlite,
}

/** Nothing, for a module that has none of these faults. */
export function mend(original: string): Mended | undefined {
  let source = original
  const faults: string[] = []
  for (const [fault, apply] of Object.entries(MENDS)) {
    const mended = apply(source)
    if (mended !== source) faults.push(fault)
    source = mended
  }
  return faults.length ? { source, faults } : undefined
}
