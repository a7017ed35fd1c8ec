import { isPlainObject } from '../../support/data.js'

/**
 * Text as SQL that no setting of the server reads in another way. It is no parameter, because a
 * statement with none can travel with BEGIN, and postgres.js spends a round trip on describing one.
 */
function literalOf(text: string): string {
  if (/^[\w .,:@-]*$/.test(text)) return `'${text}'`
  const bytes = Array.from(new TextEncoder().encode(text), (byte) =>
    byte.toString(16).padStart(2, '0'),
  )
  return `convert_from(decode('${bytes.join('')}', 'hex'), 'UTF8')`
}

/** PostgreSQL takes null for "reset", which for `role` would give the operation the server's own rights. */
function callOf([name, value]: [string, unknown]): string {
  if (/^(string|number|boolean|bigint)$/.test(typeof value))
    return `set_config(${literalOf(name)}, ${literalOf(`${value}`)}, true)`
  const found = value === null ? 'null' : typeof value
  throw new TypeError(`The setting ${name} must be text, and is ${found}. Give '' for none.`)
}

// select set_config('role', 'app', true), set_config('app.user', '7', true)
/** The statement that applies settings until the transaction ends. It is empty if there are none. */
export function settingsStatementOf(given: unknown): string {
  if (!isPlainObject(given)) throw new TypeError('The option settings must give an object.')
  const calls = Object.entries(given).map(callOf)
  return calls.length ? `select ${calls.join(', ')}` : ''
}
