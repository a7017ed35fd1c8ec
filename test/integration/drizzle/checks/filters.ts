import { printType } from 'graphql'
import * as assert from 'uvu/assert'
import { openCatalogue, SAMPLE } from '../catalogue/open.js'
import { type Checks, upTo } from '../support/test-database.js'

const IDS = 'query ($where: FilmFilter) { filmList(where: $where) { id } }'
const issueOf = ({ errors }) => [
  errors[0].extensions.code,
  errors[0].extensions.issues?.[0].path.join('.'),
]
const nest = (depth: number, wrap, inner) => (depth ? wrap(nest(depth - 1, wrap, inner)) : inner)

export const filterChecks: Checks = {
  async 'relations follow foreign keys, in one statement'(database) {
    const { data, send, schema } = await openCatalogue(database, SAMPLE)
    const source = `{ film(id: 1) {
      language { name films(orderBy: { id: DESC }, first: 1) { totalCount edges { node { title } } } }
      poster { url } prequel { id } sequels { title } actors { name } actorCount
      copies { number rentals { copy { number } } }
    } }`
    const [{ film }, statements] = await database.watch(() => data(source, {}, { clerk: 'Ann' }))
    assert.equal(film, {
      language: {
        name: 'English',
        films: { totalCount: 2, edges: [{ node: { title: 'Aliens' } }] },
      },
      poster: { url: 'alien.png' },
      prequel: null,
      sequels: [{ title: 'Aliens' }],
      actors: [{ name: 'Ann' }, { name: 'Bob' }],
      actorCount: 2,
      copies: [
        { number: 1, rentals: [] },
        { number: 2, rentals: [{ copy: { number: 2 } }] },
      ],
    })
    assert.is(statements.length, 1)
    const guarded = await send('{ copy(filmId: 1, number: 2) { number rentals { id } } }')
    assert.equal(
      [guarded.data.copy, guarded.errors[0].message],
      [{ number: 2, rentals: null }, 'Staff only.'],
    )
    assert.equal(
      await data(
        '{ a: film(id: 4) { id } b: filmByTitle(title: "Alien") { id } c: film(id: 3) { language { name } } }',
      ),
      {
        a: null,
        b: { id: 1 },
        c: { language: null },
      },
    )
    assert.match(printType(schema.getType('Rental')), 'copy: Copy!')
  },

  async 'text search takes %, _ and \\ as plain text, and null is its own test'(database) {
    const { data } = await openCatalogue(database, SAMPLE)
    for (const [where, ids] of [
      [{ title: { contains: '%' } }, [3]],
      [{ title: { startsWith: '_' } }, []],
      [{ title: { endsWithInsensitive: 'F_\\' } }, [3]],
      [{ title: { contains: 'alien' } }, []],
      [{ title: { containsInsensitive: 'a'.repeat(200) } }, []],
      [{ releaseYear: { ne: 1979 } }, [2]],
      [{ not: { releaseYear: { eq: 1979 } } }, [2, 3]],
      [{ id: { in: upTo(1000) } }, [1, 2, 3]],
      [{ or: [] }, []],
      [{ id: {} }, [1, 2, 3]],
      [null, [1, 2, 3]],
      [{ language: { name: { eq: 'Klingon' } } }, []],
      [{ actors: { some: { name: { eq: 'Cy' } } } }, []],
    ]) {
      assert.equal(
        (await data(IDS, { where })).filmList.map(({ id }) => id),
        ids,
        JSON.stringify(where),
      )
    }
  },

  async 'a filter that is too large, or has a value that its column cannot hold, is bad input'(
    database,
  ) {
    const { send, data } = await openCatalogue(database, SAMPLE)
    const one = { id: { gt: 0 } }
    for (const [where, path] of [
      [{ title: { eq: 'Alien\0' } }, 'where.title.eq'],
      [{ or: [{ title: { in: ['a', '\ud800'] } }] }, 'where.or.0.title.in.1'],
      [{ language: { name: { contains: '\0' } } }, 'where.language.name.contains'],
      [{ title: null }, 'where.title'],
      [{ title: { eq: null } }, 'where.title.eq'],
      [{ id: { in: upTo(1001) } }, 'where'],
      [{ or: upTo(51).map(() => one) }, 'where'],
      [{ or: upTo(51).map(() => ({})) }, 'where'],
      [{ or: upTo(9).map(() => ({ prequel: one })) }, 'where'],
      [nest(7, (not) => ({ not }), one), 'where'],
      ...(database.isPostgres
        ? [
            [{ releaseYear: { lt: 100_000 } }, 'where.releaseYear.lt'],
            [{ tags: { has: '\0' } }, 'where.tags.has'],
            [{ views: { eq: '9223372036854775808' } }, 'where.views.eq'],
          ]
        : []),
    ]) {
      assert.equal(issueOf(await send(IDS, { where })), ['BAD_USER_INPUT', path])
    }
    // The largest filters that are let through must run, in a relation too.
    const NESTED =
      'query ($where: FilmFilter) { film(id: 1) { language { films(where: $where) { totalCount edges { cursor } } } } }'
    for (const where of [
      nest(
        3,
        (film) => ({ ...one, actors: { every: { name: { ne: '' }, films: { every: film } } } }),
        one,
      ),
      nest(6, (every) => ({ ...one, sequels: { every } }), one),
      { or: upTo(50).map((eq) => ({ id: { eq } })) },
      { or: upTo(50).map((at) => ({ title: { endsWithInsensitive: `${at}` } })) },
    ]) {
      await data(IDS, { where })
      const [, statements] = await database.watch(() => data(NESTED, { where }))
      // On D1 such a join has too many parameters, and is read in parts.
      if (database.name !== 'D1') assert.is(statements.length, 1)
    }
  },

  async 'a long chain of relations is right, and its cost does not multiply'(database) {
    const { data } = await openCatalogue(database, SAMPLE)
    const titled = { title: { ne: '' } }
    const chain = (film) => ({
      ...titled,
      actors: { every: { name: { ne: '' }, films: { every: film } } },
    })
    for (const [where, ids] of [
      [chain({ sequels: { some: { id: { eq: 2 } } } }), [1, 2, 3]],
      [chain({ sequels: { some: { id: { eq: 4 } } } }), [2, 3]],
      [{ not: { prequel: chain({ id: { eq: 1 } }) } }, [1, 3]],
      [
        { sequels: { none: { prequel: { copies: { some: { rentals: { isEmpty: false } } } } } } },
        [2, 3],
      ],
    ]) {
      assert.equal(
        (await data(IDS, { where })).filmList.map(({ id }) => id),
        ids,
        JSON.stringify(where),
      )
    }
    const client = database.db.$client
    if (!database.isPostgres || !client.query) return
    async function costOf(depth: number) {
      const where = nest(depth, chain, titled)
      const [, [{ text, parameters }]] = await database.watch(() => data(IDS, { where }))
      const { rows } = await client.query(`explain (format json) ${text}`, parameters)
      return rows[0]['QUERY PLAN'][0].Plan['Total Cost']
    }
    assert.ok((await costOf(3)) < 2 * (await costOf(2)))
  },

  async 'an order has limits, and a cursor belongs to its order'(database) {
    const { send, data } = await openCatalogue(database, SAMPLE)
    const PAGE =
      'query ($by: [FilmOrder!], $after: String) { films(orderBy: $by, after: $after, first: 1) { pageInfo { endCursor } } }'
    const deep = (depth) => nest(depth, (prequel) => ({ prequel }), { actorCount: 'ASC' })
    assert.equal(issueOf(await send(PAGE, { by: upTo(6).map(() => ({ id: 'ASC' })) })), [
      'BAD_USER_INPUT',
      'orderBy',
    ])
    assert.equal(issueOf(await send(PAGE, { by: [deep(4)] })), ['BAD_USER_INPUT', 'orderBy.0'])
    assert.ok((await send(PAGE, { by: [{ id: 'ASC', score: 'ASC' }] })).errors)
    const by = [{ actorCount: 'DESC' }, { copyCount: 'DESC' }, deep(1), deep(2), deep(3)]
    const after = (await data(PAGE, { by })).films.pageInfo.endCursor
    await data(PAGE, { by, after })
    assert.equal(issueOf(await send(PAGE, { by: by.toReversed(), after })), [
      'BAD_USER_INPUT',
      'after',
    ])
  },

  async 'numbered pages have a total, and a bounded offset'(database) {
    const { send, data } = await openCatalogue(database, SAMPLE)
    const PAGE = `query ($page: Int, $size: Int) { filmPage(page: $page, pageSize: $size) {
      items { id } page pageSize totalCount pageCount hasNextPage
    } }`
    const common = { pageSize: 2, totalCount: 3, pageCount: 2 }
    for (const [page, ids, hasNextPage] of [
      [1, [1, 2], true],
      [2, [3], false],
      [21, [], false],
    ]) {
      const items = ids.map((id) => ({ id }))
      assert.equal((await data(PAGE, { page, size: 2 })).filmPage, {
        items,
        page,
        ...common,
        hasNextPage,
      })
    }
    for (const [page, size, path] of [
      [22, 2, 'page'],
      [0, 2, 'page'],
      [2 ** 31 - 1, 100, 'page'],
      [1, 0, 'pageSize'],
      [1, 101, 'pageSize'],
    ]) {
      assert.equal(issueOf(await send(PAGE, { page, size })), ['BAD_USER_INPUT', path])
    }
    const nested =
      '{ film(id: 1) { language { filmPage(page: 2, pageSize: 1) { pageCount items { title } } } } }'
    const [{ film }, statements] = await database.watch(() => data(nested))
    assert.equal(
      [film.language.filmPage, statements.length],
      [{ pageCount: 2, items: [{ title: 'Aliens' }] }, 1],
    )
  },
}
