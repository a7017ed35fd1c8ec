import { declaredIn } from './source.js'

// The value is one line, or else a text with line breaks in it.
const DEFAULT =
  /^(\t[^\t\n].*?\.default\()(.*?|'(?:[^'\\\n]|\\.)*\n(?:[^'\\]|\\.)*')(?=\)(?:\.\w+\(\))*,\r?$)/gm

const STARTS_A_VALUE = new Set(['true', 'false', 'null', 'new'])

function asSql(text: string): string {
  return `sql\`${text.replaceAll("\\'", "'").replace(/[\\`]|\$\{/g, '\\$&')}\``
}

function mendedValue(column: string, value: string, declared: ReadonlySet<string>): string {
  if (value === "'") return "''"
  if (value.startsWith("'")) return value.replace(/\r?\n/g, '\\n')
  // On SQLite, Drizzle would insert each of these as it stands.
  if (/^"sql`.*`"$/.test(value)) return value.slice(1, -1)
  if (value === 'true' && /: (numeric|integer)\(("[^"]*")?\)/.test(column)) return asSql('1')
  if (value === '[""]' && !/: (text|varchar)\(/.test(column)) return '[]'
  // This is what is left of ARRAY[…]. An insert needs only to know that there is a default.
  if (/^\["?RAY["[\]]/.test(value)) return asSql('default')
  const [name] = /^[A-Za-z_][\w$]*/.exec(value) ?? []
  const isSql = name && !declared.has(name) && !STARTS_A_VALUE.has(name) && !(name in globalThis)
  return isSql ? asSql(value) : value
}

/** It writes `.default(')` for the empty text, and SQL such as `md5(…)` as if it were TypeScript. */
export function mendDefaults(source: string): string {
  const declared = declaredIn(source)
  return source.replace(
    DEFAULT,
    (_, column: string, value: string) => column + mendedValue(column, value, declared),
  )
}
