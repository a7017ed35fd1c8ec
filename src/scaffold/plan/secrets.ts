import { type Column, getTableColumns, getTableName, type Table } from 'drizzle-orm'
import { declaredBy } from '../../drizzle/links/declared.js'
import { singular, wordsOf } from './words.js'

// A guess from names, which errs on the side of hiding. The patterns see words with spaces between.

const SECRET_PART = /passw(or)?d|pass ?(phrase|code|hash)|secret(?!ar)|token(?!i)|credential/
const SECRET_WORD =
  /\b(pass|pw|pwd|hash|hashed|digest|salt|encrypted|pin|otp|totp|jwt|nonce|ssn|cvv|cvc|iban)\b/
const SECRET_PAIR =
  /\b((api|access|auth|private|signing|encryption|session|license|licence|reset|activation) ?key|(access|auth|backup|recovery|reset|security|verification|confirmation|activation|invite) ?code|(card|account) ?number|credit ?card|social ?security|security answer)s?\b/

/** Such a column tells about a secret, as `token_count` does. */
const ABOUT_ONE = /\b(count|type|length|attempts|used|limit)$/
const HOLDS_NO_SECRET = /^(bool|date|time|interval)|^Pg(Boolean|Date|Time)|^SQLite(Boolean|Time)/

/** In a table of secrets, such as `api_keys` or `sessions`, these hold the secret itself. */
const PLAIN_NAME = /^(id|sid|key|value|code|data|sess|session id)$/

/** The word before `sessions`, where they are no chats, games or lessons. */
const OF_SIGNING_IN =
  /^(user|account|admin|member|customer|staff|o?auth|login|web|http|app|spring)$/

function isSecretName(name: string): boolean {
  const words = wordsOf(name, 'column').join(' ')
  return [SECRET_PART, SECRET_WORD, SECRET_PAIR].some((pattern) => pattern.test(words))
}

function holdsSecrets(table: Table): boolean {
  const name = getTableName(table)
  if (isSecretName(name)) return true
  const words = singular(wordsOf(name, 'table'))
  if (words.at(-1) !== 'session') return false
  const expires = Object.keys(getTableColumns(table)).some((key) => /expir/i.test(key))
  return expires || OF_SIGNING_IN.test(words.at(-2) ?? 'user')
}

function isNamedLikeOne(table: Table, key: string, column: Column): boolean {
  if ([column.getSQLType(), column.columnType].some((type) => HOLDS_NO_SECRET.test(type)))
    return false
  const isNumber = /int|serial/i.test(column.columnType)
  return [key, column.name].some((name) => {
    const words = wordsOf(name, 'column').join(' ')
    if (ABOUT_ONE.test(words) || (isNumber && /\b(id|tokens)$/.test(words))) return false
    return isSecretName(name) || (PLAIN_NAME.test(words) && holdsSecrets(table))
  })
}

/** A foreign key holds what it refers to, so a key to a secret is one too. */
export function looksSecret(table: Table, key: string, seen = new Set<Column>()): boolean {
  const column = getTableColumns(table)[key]
  if (!column || seen.has(column)) return false
  seen.add(column)
  if (isNamedLikeOne(table, key, column)) return true
  return declaredBy(table).foreignKeys.some(({ keys, target, targetKeys }) => {
    const targetKey = targetKeys[keys.indexOf(key)]
    return targetKey !== undefined && looksSecret(target, targetKey, seen)
  })
}
