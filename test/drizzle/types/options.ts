import { count } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { inputOf, int, nullable, query, scalarOf, string, type ValueOf } from 'graphql-twofold'
import { type GraphTable, type TableOf, tablesIn } from 'graphql-twofold/drizzle'
import * as t from 'io-ts'
import { same } from '../../types/codecs/same.js'

interface Context {
  db: { select: unknown }
}

const database = (context: Context) => context.db
const tableOf: TableOf<Context> = tablesIn<Context>(database, { maxParameters: 100 })

const users = pg.pgTable('users', {
  id: pg.integer().primaryKey(),
  name: pg.text(),
  hash: pg.text().notNull(),
  year: pg
    .customType<{ data: number }>({ dataType: () => 'year' })()
    .notNull(),
  pulled: pg
    .customType({ dataType: () => 'citext' })()
    .notNull(),
  place: pg.point({ mode: 'xy' }).notNull(),
  seenAt: pg.timestamp({ mode: 'string' }).notNull(),
  views: pg.bigint({ mode: 'number' }).notNull(),
  role: pg.text({ enum: ['1st', '2nd'] }),
})

// Hidden columns
const Users = tableOf(users, { hidden: ['hash'], allow: ({ db }) => !!db })
type User = NonNullable<Awaited<ReturnType<typeof Users.find>>>
same<keyof User, Exclude<keyof typeof users.$inferSelect, 'hash'>>(true)
same<typeof Users.table, typeof users>(true)
const NewUser = inputOf('NewUser', () => Users.insertFields('name', 'hash'))
same<ValueOf<typeof NewUser>, { hash: string; name?: string | null }>(true)
Users.obj('User').fields(() => ({
  ...Users.fields('id', 'name', 'seenAt', 'role'),
  // @ts-expect-error: a row has no hash
  leak: query(string, { resolve: (user) => user.hash }),
}))
// @ts-expect-error: it is never read
Users.fields('hash')
// @ts-expect-error: nor ordered by
Users.many({ orderBy: { hash: 'asc' } })
// @ts-expect-error: no such column
tableOf(users, { hidden: ['hsah'] })

// Types of one's own
const Point = scalarOf('Point', t.type({ x: t.number, y: t.number }))
const Typed = tableOf(users, { types: { year: int, place: Point, pulled: string } })
const Patch = inputOf('Patch', () => Typed.patchFields('year', 'place', 'pulled'))
same<ValueOf<typeof Patch>, { year?: number; place?: { x: number; y: number }; pulled?: string }>(
  true,
)
Typed.obj('Typed').fields(() => Typed.fields('year', 'place', 'pulled', 'hash'))
// @ts-expect-error: it was given no type
Users.fields('year')
// @ts-expect-error: no such column
tableOf(users, { types: { yaer: int } })
// @ts-expect-error: no type
tableOf(users, { types: { year: 'Int' } })
// @ts-expect-error: no such column
tableOf(users, { enumNames: { rank: 'Rank' } })

const Shared = tablesIn(database, { types: { year: int }, timestamps: 'DateTime' })(users)
Shared.obj('Shared').fields(() => ({
  ...Shared.fields('year', 'seenAt'),
  at: query(Shared.typeOf('seenAt'), { resolve: () => new Date() }),
  // @ts-expect-error: a DateTime is no string
  text: query(Shared.typeOf('seenAt'), { resolve: () => '2020' }),
  plain: query(Users.typeOf('seenAt'), { resolve: () => '2020' }),
  large: query(Users.typeOf('views'), { resolve: () => 1n }),
}))
const SeenAt = Shared.typeOf('seenAt')
same<ValueOf<typeof SeenAt>, string>(true)
// @ts-expect-error: a point is no custom type
Shared.fields('place')
tablesIn<Context>(database, { types: { year: int } })(users).fields('year')

// A type with or without null
const Name = Users.typeOf('name', { nullable: false })
same<ValueOf<typeof Name>, string>(true)
const Id = Users.typeOf('id', { nullable: true })
same<ValueOf<typeof Id>, number | null>(true)

// Views
const declared = pg.pgMaterializedView('names', { id: pg.integer(), name: pg.text() }).existing()
const Names = tableOf(declared, { key: ['id'] })
same<typeof Names.table, typeof declared>(true)
const NameType = Names.obj('Name').fields(() => Names.fields('id', 'name'))
Users.obj('User').fields(() => ({
  named: query(nullable(NameType), { batch: Names.one({ on: { id: 'id' } }) }),
  linked: query(int, { batch: Users.through(Names, { id: 'id' }).count({ on: { name: 'name' } }) }),
}))
// @ts-expect-error: no such column
tableOf(declared, { key: ['key'] })

const built = pg
  .pgView('totals')
  .as((qb) => qb.select({ name: users.name, total: count().as('total') }).from(users))
const Totals = tableOf(built, { key: ['name'], types: { total: int } })
Totals.obj('Total').fields(() => Totals.fields('name', 'total'))
// @ts-expect-error: an expression needs a type
tableOf(built).fields('total')

const Lite = tableOf(sqlite.sqliteView('lite', { id: sqlite.integer().notNull() }).existing())
Lite.obj('Lite').fields(() => ({ next: query(Lite.typeOf('id'), { resolve: ({ id }) => id + 1 }) }))

// A function over any table needs no cast.
export const ready = <Table extends pg.PgTable & { $inferSelect: object }>(
  table: Table,
): GraphTable<Table, Context> => tableOf(table)
