import { camelCase, wordsOf } from '../plan/words.js'
import { quoted } from '../text.js'
import { declaredIn, freeNamesOf, withImport } from './source.js'

const IMPORTS = /^([ \t]*import [^'"]*['"].*\r?\n)*/

//   // TODO: failed to parse database type 'bytea'
//   poster: unknown("poster"),
const UNKNOWN_COLUMN =
  /(?:^[ \t]*)?\/\/ TODO: failed to parse database type '(.+)'\r?\n(.*?: )unknown\(/gm

export function defineUnknownTypes(source: string): string {
  if (declaredIn(source).has('unknown')) return source
  const identifiers = freeNamesOf(source)
  const builders = new Map<string, string>()
  const columns = source.replace(UNKNOWN_COLUMN, (_, type: string, key: string) => {
    const sqlType = type.replace(/"?(\[\d*\])+$/, '')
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
  const dialect = source.includes('drizzle-orm/sqlite-core') ? 'sqlite' : 'pg'
  return withImport(defined, 'customType', `drizzle-orm/${dialect}-core`)
}
