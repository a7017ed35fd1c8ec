import { type AnyPgColumn, boolean, integer, pgTable, text, timestamp } from 'drizzle-orm/pg-core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { looksSecret } from '../../src/scaffold/plan/secrets.js'
import { camelCase, plural, singular, wordsOf } from '../../src/scaffold/plan/words.js'
import { quoted } from '../../src/scaffold/text.js'

function isSecret(table: string, name: string, type: (name: string) => unknown = text) {
  return looksSecret(pgTable(table, { value0: type(name) as never }), 'value0')
}

test('secrets are known by their names, in any spelling', () => {
  const secrets = `password Password passwordhash encrypted_password pwd client_secret refreshToken
    api_key APIKey apikey private_key salt otp recovery_codes ssn credit_card_number`.split(/\s+/)
  assert.equal(
    secrets.filter((name) => !isSecret('users', name)),
    [],
  )
  assert.ok(isSecret('users', 'pin', integer))
  assert.ok(isSecret('api_keys', 'key'))
  for (const table of ['sessions', 'user_sessions']) assert.ok(isSecret(table, 'id'), table)
  assert.ok(looksSecret(pgTable('shop_sessions', { id: text(), expiresAt: timestamp() }), 'id'))
})

test('a key to a secret is a secret, however far it leads', () => {
  const sessions = pgTable('sessions', { id: text().primaryKey() })
  const carts = pgTable('carts', { owner: text().references(() => sessions.id) })
  const lines = pgTable('lines', { cart: text().references(() => carts.owner) })
  const loop = pgTable('loop', { id: text().references((): AnyPgColumn => loop.id) })
  assert.ok(looksSecret(lines, 'cart'))
  assert.not(looksSecret(loop, 'id'))
})

test('what only sounds like one is kept', () => {
  const plain = 'secretary hashtag shipping passenger key postal_code token_type'.split(' ')
  assert.equal(
    plain.filter((name) => isSecret('users', name)),
    [],
  )
  assert.not(isSecret('users', 'has_password', boolean))
  assert.not(isSecret('users', 'password_changed_at', timestamp))
  assert.not(isSecret('usage', 'input_tokens', integer))
  assert.not(isSecret('sessions', 'id', integer))
  assert.not(isSecret('chat_sessions', 'id'))
})

test("a table's name gives one for a row, and another for many", () => {
  const expected = {
    categories: 'category categories',
    address: 'address addresses',
    order_statuses: 'orderStatus orderStatuses',
    people: 'person people',
    movies: 'movie movies',
    boxes: 'box boxes',
    InvoiceLine: 'invoiceLine invoiceLines',
    HTTPRequests: 'httpRequest httpRequests',
    news: 'news newsList',
    Größen: 'grossen grossens',
  }
  for (const [name, both] of Object.entries(expected)) {
    const one = singular(wordsOf(name, 'table'))
    assert.is(`${camelCase(one)} ${camelCase(plural(one))}`, both)
  }
})

test('any text is a literal of itself, on one visible line', async () => {
  const text = `${String.fromCharCode(...Array(300).keys())}\u2028\u202e\ud800 😀\\'`
  const literal = quoted(text)
  assert.not.match(literal, /[\p{C}\u2028]/u)
  const source = encodeURIComponent(`export default ${literal}`)
  assert.is((await import(`data:text/javascript,${source}`)).default, text)
})

test.run()
