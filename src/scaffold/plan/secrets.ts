import type { Column } from 'drizzle-orm'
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

function isSecretName(name: string): boolean {
  const words = wordsOf(name, 'column').join(' ')
  return [SECRET_PART, SECRET_WORD, SECRET_PAIR].some((pattern) => pattern.test(words))
}

function holdsSecrets(table: string): boolean {
  return isSecretName(table) || singular(wordsOf(table, 'table')).at(-1) === 'session'
}

export function looksSecret(table: string, key: string, column: Column): boolean {
  if ([column.getSQLType(), column.columnType].some((type) => HOLDS_NO_SECRET.test(type)))
    return false
  const isNumber = /int|serial/i.test(column.columnType)
  return [key, column.name].some((name) => {
    const words = wordsOf(name, 'column').join(' ')
    if (ABOUT_ONE.test(words) || (isNumber && /\b(id|tokens)$/.test(words))) return false
    return isSecretName(name) || (holdsSecrets(table) && PLAIN_NAME.test(words))
  })
}
