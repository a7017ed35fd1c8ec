import { and, eq, exists, inArray, sql } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { executor, fold, mutation, nullable, obj, query, string } from 'graphql-twofold'
import { tablesIn, transactionsIn } from 'graphql-twofold/drizzle'
import * as assert from 'uvu/assert'
import { openCatalogue, SAMPLE } from '../catalogue/open.js'
import { type Checks, type TestDatabase, upTo } from '../support/test-database.js'

const tableOf = tablesIn((context) => context.db)
const codeOf = ({ errors }) => errors?.[0].extensions?.code
const pathsOf = ({ errors }) => errors[0].extensions.issues.map(({ path }) => path.join('.'))
const failureOf = (write) =>
  write.then(
    () => 'kept',
    (error) => error.extensions?.code ?? error,
  )
const film = (title: string, rest = {}) => ({ store: 1, title, languageId: 1, ...rest })
const TITLES = SAMPLE.films.map(({ title }) => title).sort()

const ADD = 'mutation ($film: NewFilm!) { addFilm(film: $film) { title edits } }'
const ADD_MANY = 'mutation ($films: [NewFilm!]!) { addFilms(films: $films) { title } }'
const PUT = 'mutation ($film: NewFilm!) { putFilm(film: $film) { id releaseYear edits } }'
const UPDATE =
  'mutation ($patch: FilmPatch!) { film(id: 2) { update(patch: $patch) { title edits } } }'
const HIDE = 'update(patch: { isDeleted: true }) { id }'

/** Runs a check with no transaction, and then with one for each operation. */
const eitherWay = (check) => async (database: TestDatabase) => {
  for (const inTransactions of database.hasTransactions ? [false, true] : [false]) {
    await check(await openCatalogue(database, SAMPLE, { inTransactions }), database)
  }
}

export const writeChecks: Checks = {
  'a write that would end outside allow is refused, and not kept': eitherWay(
    async ({ send, stored }) => {
      const responses = [
        await send(UPDATE, { patch: { store: 2, title: 'Moved' } }),
        await send(ADD, { film: film('Planted', { store: 2 }) }),
        await send(ADD, { film: film('Heat') }, { store: undefined }),
        await send(ADD_MANY, {
          films: [film('Fine'), film('Planted', { store: 2 }), film('Also')],
        }),
        await send(PUT, { film: film('Heat') }),
        await send(PUT, { film: film('Gone') }),
        await send(PUT, { film: film('Alien', { store: 2 }) }),
        await send(
          'mutation { updateFilms(where: { id: { lt: 9 } }, patch: { store: 2 }) { id } }',
        ),
      ]
      assert.equal(
        responses.map(codeOf),
        responses.map(() => 'FORBIDDEN'),
      )
      assert.equal(await stored('films', 'title'), TITLES)
      assert.equal(
        await stored('films', 'id * 100 + store * 10 + edits'),
        [110, 210, 310, 420, 510],
      )
    },
  ),

  async 'an update is one statement, keeps $onUpdate, and may leave where'(database) {
    const { tables, data } = await openCatalogue(database, SAMPLE)
    const { films } = tables
    const Films = tableOf(films, { allow: eq(films.store, 1), where: eq(films.isDeleted, false) })
    const context = { db: database.db }
    const patch = {
      isDeleted: true,
      views: 2n ** 62n + 1n,
      releaseYear: sql`${films.releaseYear} + 1`,
    }
    const [row, statements] = await database.watch(() => Films.update({ id: 1 }, patch, context))
    assert.equal(
      [row.isDeleted, row.views, row.releaseYear, row.edits],
      [true, 2n ** 62n + 1n, 1980, 1],
    )
    assert.is(statements.length, 1)
    assert.is(await failureOf(Films.update({ id: 1 }, {}, context)), 'NOT_FOUND')
    assert.is(await failureOf(Films.update({ id: 4 }, { store: 1 }, context)), 'NOT_FOUND')
    assert.is(await failureOf(Films.delete({ id: 4 }, context)), 'NOT_FOUND')
    assert.is(
      await failureOf(Films.insert(film('Born gone', { isDeleted: true }), context)),
      'FORBIDDEN',
    )
    assert.equal(await data(UPDATE, { patch: {} }), {
      film: { update: { title: 'Aliens', edits: 0 } },
    })
  },

  async 'allow may be null for a row, or read other tables and its own'(database) {
    const { tables, stored } = await openCatalogue(database, SAMPLE)
    const { db } = database
    const { films, copies } = tables
    const context = { db }
    const Recent = tableOf(films, { allow: sql`${films.releaseYear} > 1980` })
    assert.is(
      await failureOf(Recent.update({ id: 2 }, { releaseYear: null }, context)),
      'FORBIDDEN',
    )

    const ofStore = and(eq(films.id, copies.filmId), eq(films.store, 1))
    const Copies = tableOf(copies, {
      allow: exists(db.select({ id: films.id }).from(films).where(ofStore)),
    })
    const rows = [2, 4, 2].map((filmId, number) => ({ filmId, number }))
    assert.is(await failureOf(Copies.insertMany(rows, context)), 'FORBIDDEN')
    assert.is(
      await failureOf(Copies.update({ filmId: 1, number: 1 }, { filmId: 4 }, context)),
      'FORBIDDEN',
    )
    const [moved, statements] = await database.watch(() =>
      Copies.update({ filmId: 1, number: 1 }, { filmId: 2 }, context),
    )
    assert.equal([moved.filmId, statements.length], [2, 1])
    assert.equal(await stored('copies', 'film_id'), [1, 2])

    for (const allow of [
      inArray(films.id, db.select({ id: films.id }).from(films).where(eq(films.store, 1))),
      sql`${films.id} in (select id from films where store = 1)`,
    ]) {
      const Own = tableOf(films, { allow })
      assert.is(await failureOf(Own.update({ id: 2 }, { store: 2 }, context)), 'FORBIDDEN')
      assert.is(await failureOf(Own.insert(film('Planted', { store: 2 }), context)), 'FORBIDDEN')
      await Own.delete(await Own.insert(film('Ours'), context), context)
    }
    assert.equal(await stored('films', 'store'), [1, 1, 1, 1, 2])
  },

  async 'allow may read its own table through a view or a function, and name bare columns'(
    database,
  ) {
    const { tables, stored } = await openCatalogue(database, SAMPLE)
    const { db, isPostgres, run } = database
    const { films } = tables
    const ours = isPostgres
      ? pg.pgView('ours', { id: pg.integer('id') }).existing()
      : sqlite.sqliteView('ours', { id: sqlite.integer('id') }).existing()
    await run('create view ours as select id from films where store = 1')
    if (isPostgres) {
      await run(
        "create or replace function is_ours(integer) returns boolean stable language sql as 'select $1 in (select id from ours)'",
      )
    }
    try {
      for (const allow of [
        sql`store = 1`,
        sql`${films.id} in (select id from ours)`,
        inArray(films.id, db.select().from(ours)),
        ...(isPostgres ? [sql`is_ours(${films.id})`] : []),
      ]) {
        const Films = tableOf(films, { allow })
        const put = (values) => failureOf(Films.upsert(values, { db }, { key: ['title'] }))
        assert.equal(
          [
            await failureOf(Films.update({ id: 2 }, { store: 2 }, { db })),
            await put(film('Aliens', { store: 2 })),
            await put(film('Heat')),
            await put(film('Aliens')),
          ],
          ['FORBIDDEN', 'FORBIDDEN', 'FORBIDDEN', 'kept'],
        )
      }
    } finally {
      await run('drop view ours')
    }
    assert.equal(await stored('films', 'id * 10 + store'), [11, 21, 31, 42, 51])
  },

  async 'a refused write leaves nothing behind in a transaction that goes on'(database) {
    // On PostgreSQL any failed statement ends the transaction.
    if (database.isPostgres || !database.hasTransactions) return
    const { tables, stored } = await openCatalogue(database, SAMPLE)
    const Films = tableOf(tables.films, { allow: eq(tables.films.store, 1) })
    const Root = obj('Root').fields(() => ({
      nothing: query(string),
      move: mutation(string, {
        resolve: (_, __, { context }) => failureOf(Films.update({ id: 1 }, { store: 2 }, context)),
      }),
      add: mutation(string, {
        resolve: (_, __, { context }) =>
          failureOf(Films.insert(film('New', { store: 2 }), context)),
      }),
    }))
    const { execute } = executor(fold(Root, transactionsIn('db')))
    const { data } = await execute('mutation { move add }', { context: { db: database.db } })
    assert.equal({ ...data }, { move: 'FORBIDDEN', add: 'FORBIDDEN' })
    assert.equal(await stored('films', 'store'), [1, 1, 1, 1, 2])
  },

  async 'each write works on a table under an alias'(database) {
    const { tables, stored } = await openCatalogue(database, SAMPLE)
    const actors = (database.isPostgres ? pg : sqlite).alias(tables.actors, 'stars')
    const Stars = tableOf(actors, { allow: eq(actors.store, 1) })
    const context = { db: database.db }
    const star = await Stars.insert({ id: 9, store: 1, name: 'E' }, context)
    assert.is((await Stars.update(star, { name: sql`${actors.name} || 'd'` }, context)).name, 'Ed')
    assert.is((await Stars.upsert({ id: 9, store: 1, name: 'Eve' }, context)).name, 'Eve')
    assert.is(await failureOf(Stars.update(star, { store: 2 }, context)), 'FORBIDDEN')
    assert.is(await failureOf(Stars.upsert({ id: 3, store: 1 }, context)), 'FORBIDDEN')
    assert.equal(await Stars.delete(star, context), { id: 9, store: 1, name: 'Eve' })
    assert.equal(await stored('actors', 'name'), ['Ann', 'Bob', 'Cy', 'Di'])
  },

  'insert, upsert and delete give their rows': eitherWay(async ({ data, stored }) => {
    assert.equal(await data(ADD, { film: film('Up') }), { addFilm: { title: 'Up', edits: 0 } })
    assert.equal(await data(ADD_MANY, { films: [] }), { addFilms: [] })
    const { putFilm } = await data(PUT, { film: film('Alien', { releaseYear: 1980 }) })
    assert.equal(putFilm, { id: 1, releaseYear: 1980, edits: 1 })
    assert.is((await data(PUT, { film: film('Alien') })).putFilm.releaseYear, 1980)
    assert.is((await data(PUT, { film: film('Jaws') })).putFilm.edits, 0)
    const deleted = await data('mutation { film(id: 2) { delete { title prequel { title } } } }')
    assert.equal(deleted.film.delete, { title: 'Aliens', prequel: { title: 'Alien' } })
    assert.equal(await stored('films', 'title'), [
      '100% Wolf_\\',
      'Alien',
      'Gone',
      'Heat',
      'Jaws',
      'Up',
    ])
  }),

  async 'an insert that needs several statements is kept whole or not at all'(database) {
    const { tables, stored } = await openCatalogue(database, SAMPLE)
    const narrow = tablesIn((context) => context.db, { maxParameters: 30 })
    const Films = narrow(tables.films, { allow: eq(tables.films.store, 1) })
    const context = { db: database.db }
    const rows = upTo(40).map((number) => film(`Part ${number}`))
    assert.is(
      await failureOf(Films.insertMany([...rows, film('Planted', { store: 2 })], context)),
      'FORBIDDEN',
    )
    assert.instance(await failureOf(Films.insertMany([...rows, film('Alien')], context)), Error)
    assert.equal(await stored('films', 'title'), TITLES)
    const [added, statements] = await database.watch(() => Films.insertMany(rows, context))
    assert.equal(
      added.map(({ title }) => title),
      rows.map(({ title }) => title),
    )
    assert.ok(statements.every(({ parameters }) => parameters.length <= 30))
  },

  'setLinks changes only the links that differ, and that the context sees': eitherWay(
    async ({ send, data, stored }) => {
      const SET =
        'mutation ($ids: [ID!]!) { film(id: 1) { setActors(ids: $ids) { actors { name } } } }'
      const links = () => stored('roles', `actor_id || ' ' || part`)
      const { film } = await data(SET, { ids: [4, 1, 4] })
      assert.equal(film.setActors.actors, [{ name: 'Ann' }, { name: 'Di' }])
      assert.equal(await links(), ['1 lead', '2 spy', '3 cat', '4 new'])
      for (const unknown of [3, 99, 'abc']) {
        const response = await send(SET, { ids: [2, unknown] })
        assert.equal([codeOf(response), pathsOf(response)], ['NOT_FOUND', ['ids.1']])
      }
      assert.equal(await links(), ['1 lead', '2 spy', '3 cat', '4 new'])
      await data(SET, { ids: [] })
      assert.equal(await links(), ['2 spy', '3 cat'])
    },
  ),

  async 'setLinks is kept whole or not at all, for any number of links'(database) {
    const many = upTo(120).map((id) => ({ id: id + 10, store: 1 }))
    const { tables, stored } = await openCatalogue(database, {
      ...SAMPLE,
      actors: [...SAMPLE.actors, ...many],
    })
    const Films = tableOf(tables.films, { allow: eq(tables.films.store, 1) })
    const way = {
      to: tableOf(tables.actors),
      through: tableOf(tables.roles, { allow: sql`${tables.roles.actorId} <> 4` }),
    }
    const set = (id, ids) => failureOf(Films.setLinks({ id }, { ...way, ids }, { db: database.db }))
    assert.is(await set(1, [4]), 'FORBIDDEN')
    assert.is(await set(4, [1]), 'NOT_FOUND')
    assert.instance(await set(1, undefined), TypeError)
    assert.equal(await stored('roles', 'id'), [1, 2, 3, 4])
    assert.is(
      await set(
        1,
        many.map(({ id }) => id),
      ),
      'kept',
    )
    assert.equal(
      await stored('roles', 'actor_id'),
      many.map(({ id }) => id),
    )
    assert.is(await set(1, [11]), 'kept')
    assert.equal(await stored('roles', 'actor_id'), [11])
  },

  'a write by filter stays in scope, and a forgotten variable never widens it': eitherWay(
    async ({ send, data, stored }) => {
      for (const where of [
        '{}',
        '{ id: $id, title: { ne: "x" } }',
        '{ id: { eq: $n } }',
        '{ id: { gt: 2, lt: $n } }',
        '{ or: [{ id: { eq: 3 } }, { id: $id }] }',
        '{ id: {} }',
        '{ id: { eq: null } }',
        '{ and: [] }',
        '{ not: { or: [] } }',
        '{ id: { notIn: [] } }',
        '{ title: { contains: "" } }',
        '{ language: {} }',
        '{ actors: { every: {} } }',
      ]) {
        const declared =
          { $id: '($id: IntComparison)', $n: '($n: Int)' }[/\$\w+/.exec(where)?.[0]] ?? ''
        for (const call of [
          `deleteFilms(where: ${where}) { id }`,
          `updateFilms(where: ${where}, patch: { isDeleted: true }) { id }`,
          `filmList(where: ${where}) { ${HIDE} }`,
        ]) {
          assert.is(codeOf(await send(`mutation ${declared} { ${call} }`)), 'BAD_USER_INPUT', call)
        }
      }
      for (const [declared, call, path] of [
        ['FilmFilter', `films(where: $it) { edges { node { ${HIDE} } } }`, 'where'],
        ['FilmFilter = null', `filmPage(where: $it) { items { ${HIDE} } }`, 'where'],
        ['Int', `films(first: $it) { edges { node { ${HIDE} } } }`, 'first'],
        ['[FilmOrder!]', `filmPage(orderBy: $it, pageSize: 1) { items { ${HIDE} } }`, 'orderBy'],
        [
          'Int',
          `languages { films(where: { not: { id: { gt: 0, lt: $it } } }) { edges { node { ${HIDE} } } } }`,
          'where.not.id.lt',
        ],
      ]) {
        const response = await send(`mutation ($it: ${declared}) { ${call} }`)
        assert.equal([codeOf(response), pathsOf(response)], ['BAD_USER_INPUT', [path]])
      }
      // What is selected on a mutation's result is a read.
      const { filmList } = await data(
        'mutation ($name: String) { filmList(where: { id: { eq: 1 } }) { update(patch: {}) { actors(where: { name: { eq: $name } }) { id } } } }',
      )
      assert.equal(filmList, [{ update: { actors: [{ id: 1 }, { id: 2 }] } }])
      const patched = await data(
        'mutation ($t: String, $n: Int) { updateFilms(where: { id: { gt: $n } }, patch: { releaseYear: 2000, title: $t }) { id } }',
        { n: 2 },
      )
      assert.equal(patched.updateFilms, [{ id: 3 }])
      const { deleteFilms } = await data(
        'mutation { deleteFilms(where: { copies: { isEmpty: true } }) { id } }',
      )
      assert.equal(deleteFilms.map(({ id }) => id).sort(), [2, 3])
      assert.equal(await stored('films', 'id'), [1, 4, 5])
    },
  ),

  'a broken constraint has a code and a path, and shows nothing else': eitherWay(
    async ({ send }) => {
      const cases = [
        [ADD, { film: film('Heat') }, 'UNIQUE', ['film.title']],
        [UPDATE, { patch: { title: 'Heat' } }, 'UNIQUE', ['patch.title']],
        [ADD, { film: film('A', { releaseYear: 1500 }) }, 'CHECK', ['film.releaseYear']],
        [ADD, { film: film('A', { originalId: 9 }) }, 'FOREIGN_KEY', ['film.originalId']],
        [
          ADD,
          { film: film('A', { languageId: 9, originalId: 1 }) },
          'FOREIGN_KEY',
          ['film.languageId'],
        ],
        [ADD_MANY, { films: [film('A'), film('Heat'), film('B')] }, 'UNIQUE', ['films.1.title']],
        [ADD_MANY, { films: [film('A'), film('B'), film('A')] }, 'UNIQUE', ['films.2.title']],
        [
          ADD_MANY,
          { films: [film('A'), film('B', { languageId: 9 })] },
          'FOREIGN_KEY',
          ['films.1.languageId'],
        ],
        [ADD_MANY, { films: [film('A'), film('B', { releaseYear: 1 })] }, 'CHECK', ['films']],
        ['mutation { film(id: 1) { delete { id } } }', {}, 'FOREIGN_KEY', []],
      ]
      for (const [source, variables, kind, paths] of cases) {
        const response = await send(source, variables)
        assert.equal([codeOf(response), pathsOf(response)], [`${kind}_VIOLATION`, paths])
        assert.not.match(JSON.stringify(response.errors), /Heat|insert|select|_id|not_too_early/)
      }
      const TRY = `mutation ($film: NewFilm!) { tryFilm(film: $film) {
      ... on ConstraintViolation { code path } ... on Film { title }
    } }`
      assert.equal(await send(TRY, { film: film('Heat') }), {
        data: { tryFilm: { code: 'UNIQUE_VIOLATION', path: ['film', 'title'] } },
      })
      assert.equal(await send(TRY, { film: film('Up') }), { data: { tryFilm: { title: 'Up' } } })
      assert.is(codeOf(await send(TRY, { film: film('Down', { store: 2 }) })), 'FORBIDDEN')
    },
  ),

  async 'resolvers and middleware still catch the error that Drizzle throws'(database) {
    const { tables } = await openCatalogue(database, SAMPLE)
    const { db } = database
    const Films = tableOf(tables.films)
    const plain = await failureOf(Promise.resolve(db.update(tables.films).set({ title: null })))
    const seen = []
    const watching = async (next) => {
      seen.push(await failureOf(Promise.resolve(next())))
      throw seen[0]
    }
    const Root = obj('Root').fields(() => ({
      nothing: query(string),
      rename: mutation(string, {
        args: { new_title: nullable(string) },
        middleware: [watching],
        resolve: (_, args) => Films.update({ id: 1 }, { title: args.new_title }, { db }),
      }),
    }))
    const { errors } = await executor(fold(Root)).execute('mutation { rename(newTitle: null) }')
    assert.is(seen[0].constructor, plain.constructor)
    assert.is(seen[0].cause?.code, plain.cause?.code)
    assert.is(errors[0].extensions.code, 'NOT_NULL_VIOLATION')
    assert.is(errors[0].originalError.cause, seen[0].cause)
  },
}
