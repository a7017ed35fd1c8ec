import { withImport } from './source.js'

const KEY_AS_FUNCTION = /^\tforeignKey\(\(\) => \((\{[\s\S]*?^\t\t\})\)\)/gm
const KEY_WITHOUT_COMMA = /^\tprimaryKey\(.*\)(?=\r?\n\t\w)/gm
const TYPE_AS_VALUE = /(?<=^import \{ sqliteTable, )AnySQLiteColumn(?=.*\r?\n {2}import)/

// From 1.0 on, drizzle-kit starts a module so, and a blob with no mode holds JSON.
const START_OF_1_0 = /^.*\r?\nimport \{ sql \} from "drizzle-orm"\r?\n/
const BARE_BLOB = /^(\t[^:\n]+: blob\()("[^"\n]*")?\)/gm

function withBinaryBlobs(source: string): string {
  if (!START_OF_1_0.test(source)) return source
  return source.replace(
    BARE_BLOB,
    (_, start: string, name?: string) => `${start}${name ? `${name}, ` : ''}{ mode: "buffer" })`,
  )
}

export function mendSqlite(source: string): string {
  if (!source.startsWith('import { sqliteTable, ')) return source
  const mended = withBinaryBlobs(source)
    .replace(TYPE_AS_VALUE, 'type $&')
    .replace(KEY_AS_FUNCTION, '\tforeignKey($1)')
    .replace(KEY_WITHOUT_COMMA, '$&,')
  // It does not import `text` for a `varchar`.
  const usesText = /\t[^:\n]+: text\(/.test(mended)
  return usesText ? withImport(mended, 'text', 'drizzle-orm/sqlite-core') : mended
}
