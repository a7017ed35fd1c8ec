// Random filters and orders over random rows, compared with the same done in memory.
import * as assert from 'uvu/assert'
import { type Dice, diceOf } from '../../../execute/random/dice.js'
import { openCatalogue } from '../catalogue/open.js'
import { type Checks, upTo } from '../support/test-database.js'

const TEXTS = [
  '',
  'a',
  'A',
  'ab',
  'Ba',
  '%',
  'a%b',
  '_',
  'a_b',
  '\\',
  'a\\',
  "'",
  '"{,}',
  'NULL',
  '1',
  'é',
]
const YEARS = [1900, 1999, 2000, 32_767]
const SCORES = [-1.5, 0, 0.1, 0.30000000000000004, 7]
const VIEWS = [-20n, 9n, 10n, 2n ** 53n, 2n ** 53n + 1n]
const RATINGS = ['g', 'pg', 'r']
const SMALL = [0, 1, 2, 3, 8]

function rowsOf({ pick, chance, times, below }: Dice) {
  const maybe = (values) => (chance(0.25) ? null : pick(values))
  const store = () => (chance(0.75) ? 1 : 2)
  const films = TEXTS.map((title, at) => ({
    id: at + 1,
    store: store(),
    title,
    releaseYear: maybe(YEARS),
    score: maybe(SCORES),
    views: maybe(VIEWS),
    rating: maybe(RATINGS),
    tags: maybe([times(0, 3, () => pick(TEXTS))]),
    languageId: 1 + below(4),
    originalId: maybe(upTo(4)),
    prequelId: maybe(upTo(at + 1)),
    isDeleted: chance(0.1),
  }))
  const copies = films.flatMap(({ id }) =>
    times(0, 3, (number) => ({ filmId: id, number, shelf: maybe(TEXTS) })),
  )
  return {
    languages: upTo(4).map((id) => ({ id, name: pick(TEXTS), isPublic: id > 1 })),
    films,
    posters: films.filter(() => chance(0.5)).map(({ id }) => ({ filmId: id, url: pick(TEXTS) })),
    actors: upTo(6).map((id) => ({ id, store: store(), name: maybe(TEXTS) })),
    roles: upTo(30).map((id) => ({
      id,
      filmId: pick(films).id,
      actorId: 1 + below(6),
      isSecret: chance(0.2),
    })),
    copies,
    rentals: upTo(14).map((id) => ({ ...pick(copies), id, days: maybe(SMALL) })),
  }
}

/** Each filter's columns with values to try, and its relations over the rows that store 1 sees. */
function worldOf(rows: ReturnType<typeof rowsOf>, isPostgres: boolean) {
  const films = rows.films
    .filter((film) => film.store === 1 && !film.isDeleted)
    .map((film) => ({ ...film, titleLength: film.title.length }))
  const languages = rows.languages.filter(({ isPublic }) => isPublic)
  const actors = rows.actors.filter(({ store }) => store === 1)
  const plays = (actor, film) =>
    rows.roles.some(
      (role) => !role.isSecret && role.actorId === actor.id && role.filmId === film.id,
    )
  const related = (kind, all, test) => ({
    kind,
    of: (row) => all.filter((other) => test(other, row)),
  })
  const ofFilm = (other, film) => other.filmId === film.id
  const kinds = {
    language: { columns: { id: SMALL, name: TEXTS } },
    poster: { columns: { url: TEXTS } },
    rental: { columns: { days: SMALL } },
    copy: {
      columns: { number: SMALL, shelf: TEXTS },
      many: {
        rentals: related(
          'rental',
          rows.rentals,
          (it, copy) => it.filmId === copy.filmId && it.number === copy.number,
        ),
      },
    },
    actor: {
      columns: { name: TEXTS },
      many: { films: related('film', films, (film, actor) => plays(actor, film)) },
    },
    film: {
      columns: {
        title: TEXTS,
        releaseYear: YEARS,
        score: SCORES,
        views: VIEWS,
        rating: RATINGS,
        titleLength: SMALL,
        ...(isPostgres && { tags: TEXTS }),
      },
      one: {
        language: related('language', languages, (it, film) => it.id === film.languageId),
        original: related('language', languages, (it, film) => it.id === film.originalId),
        prequel: related('film', films, (it, film) => it.id === film.prequelId),
        poster: related('poster', rows.posters, ofFilm),
      },
      many: {
        sequels: related('film', films, (it, film) => it.prequelId === film.id),
        copies: related('copy', rows.copies, ofFilm),
        actors: related('actor', actors, plays),
      },
    },
  }
  return { films, kinds }
}

const ignoringCase = (test) => (value, text) => test(value.toLowerCase(), text.toLowerCase())
const contains = (value, text) => value.includes(text)
const startsWith = (value, text) => value.startsWith(text)
const endsWith = (value, text) => value.endsWith(text)

const EQUALITY = {
  eq: (value, other) => value === other,
  ne: (value, other) => value !== other,
  in: (value, others) => others.includes(value),
  notIn: (value, others) => !others.includes(value),
}
const RANGES = {
  lt: (a, b) => a < b,
  lte: (a, b) => a <= b,
  gt: (a, b) => a > b,
  gte: (a, b) => a >= b,
}
const SEARCHES = {
  contains,
  startsWith,
  endsWith,
  containsInsensitive: ignoringCase(contains),
  startsWithInsensitive: ignoringCase(startsWith),
  endsWithInsensitive: ignoringCase(endsWith),
}
const ITEMS = {
  has: contains,
  hasEvery: (tags, wanted) => wanted.every((tag) => tags.includes(tag)),
  hasSome: (tags, wanted) => wanted.some((tag) => tags.includes(tag)),
  isEmpty: (tags, isEmpty) => !tags.length === isEmpty,
}

/** A part of a filter as a client sends it, and what it means. */
type Part = readonly [input: unknown, test: (row) => boolean]

function objectOf(entries: [string, Part][]): Part {
  const parts = [...new Map(entries)]
  return [
    Object.fromEntries(parts.map(([key, [input]]) => [key, input])),
    (row) => parts.every(([, [, test]]) => test(row)),
  ]
}

function comparisonOf(
  { pick, chance, times }: Dice,
  key: string,
  values: unknown[],
): [string, Part] {
  const tests =
    key === 'tags'
      ? ITEMS
      : { ...EQUALITY, ...(key !== 'rating' && RANGES), ...(values === TEXTS && SEARCHES) }
  const name = chance(0.1) ? 'isNull' : pick(Object.keys(tests))
  const isList = /^(in|notIn|hasEvery|hasSome)$/.test(name)
  const given = name.startsWith('is')
    ? chance(0.5)
    : isList
      ? times(0, 4, () => pick(values))
      : pick(values)
  const wire = (value) =>
    typeof value === 'bigint'
      ? `${value}`
      : key === 'rating' && typeof value === 'string'
        ? value.toUpperCase()
        : value
  const test = (row) =>
    name === 'isNull'
      ? (row[key] === null) === given
      : row[key] !== null && tests[name](row[key], given)
  return [name, [isList ? given.map(wire) : wire(given), test]]
}

function filterOf(
  dice: Dice,
  kinds,
  kind: string,
  depth: number,
  budget: { relations: number },
): Part {
  const { pick, chance, times } = dice
  const { columns, one = {}, many = {} } = kinds[kind]
  const below = (other = kind) => filterOf(dice, kinds, other, depth - 1, budget)
  function entry(): [string, Part] {
    const key = pick(
      depth && chance(0.6)
        ? ['and', 'or', 'not', ...(budget.relations > 0 ? Object.keys({ ...one, ...many }) : [])]
        : Object.keys(columns),
    )
    if (key in columns)
      return [
        key,
        objectOf(times(1, chance(0.2) ? 2 : 1, () => comparisonOf(dice, key, columns[key]))),
      ]
    if (key === 'and' || key === 'or') {
      const parts = times(0, 2, () => below())
      return [
        key,
        [
          parts.map(([input]) => input),
          (row) => parts[key === 'and' ? 'every' : 'some'](([, test]) => test(row)),
        ],
      ]
    }
    budget.relations--
    const relation = one[key] ?? many[key]
    const [input, test] = below(relation?.kind)
    if (key === 'not') return [key, [input, (row) => !test(row)]]
    if (key in one) return [key, [input, (row) => relation.of(row).some(test)]]
    const isEmpty = chance(0.5)
    return [
      key,
      pick<Part>([
        [{ some: input }, (row) => relation.of(row).some(test)],
        [{ every: input }, (row) => relation.of(row).every(test)],
        [{ none: input }, (row) => !relation.of(row).some(test)],
        [{ isEmpty }, (row) => !relation.of(row).length === isEmpty],
      ]),
    ]
  }
  return objectOf(chance(0.05) ? [] : times(1, chance(0.3) ? 2 : 1, entry))
}

/** A term of an order, and the value that it takes of a film. */
function termOf(dice: Dice, { one, many }, direction: string, depth: number): Part {
  const counts = { sequelCount: many.sequels, copyCount: many.copies, actorCount: many.actors }
  const key = dice.pick([
    'releaseYear',
    'score',
    'titleLength',
    'language',
    ...Object.keys(counts),
    ...(depth ? ['prequel', 'prequel'] : []),
  ])
  if (key in counts) return [{ [key]: direction }, (film) => counts[key].of(film).length]
  if (!(key in one)) return [{ [key]: direction }, (film) => film[key]]
  const [input, read] =
    key === 'language'
      ? [{ name: direction }, ({ name }) => name]
      : termOf(dice, { one, many }, direction, depth - 1)
  return [{ [key]: input }, (film) => one[key].of(film).map(read)[0] ?? null]
}

function orderOf(dice: Dice, film, isPostgres: boolean) {
  const terms = dice.times(0, 3, () => {
    const direction = dice.pick(['ASC', 'DESC']) + dice.pick(['', '_NULLS_FIRST', '_NULLS_LAST'])
    const sign = direction.startsWith('ASC') ? 1 : -1
    const nullsLast = direction.includes('_') ? direction.endsWith('LAST') : isPostgres === sign > 0
    const [input, read] = termOf(dice, film, direction, 2)
    return { input, read, sign, nulls: nullsLast ? 1 : -1 }
  })
  // A term that comes again is dropped, and the last of the others gives the key its direction.
  const pathOf = ({ input }) => JSON.stringify(input).replace(/"(ASC|DESC)\w*"/, '')
  const counted = terms.filter((term) => terms.find((it) => pathOf(it) === pathOf(term)) === term)
  function compare(one, other) {
    for (const { read, sign, nulls } of terms) {
      const [a, b] = [read(one), read(other)]
      if (a !== b) return a === null ? nulls : b === null ? -nulls : a < b ? -sign : sign
    }
    return (one.id - other.id) * (counted.at(-1)?.sign ?? 1)
  }
  return { orderBy: terms.map(({ input }) => input), compare }
}

const CHOSEN = 'where: $where, orderBy: $orderBy'
const ALL_FORMS = `query ($where: FilmFilter, $orderBy: [FilmOrder!]) {
  filmList(${CHOSEN}) { id }
  filmCount(where: $where)
  filmPage(${CHOSEN}, page: 2, pageSize: 3) { totalCount items { id } }
  languages { films(${CHOSEN}, first: 2) { totalCount edges { node { id } } } }
}`
const PAGE = `query ($where: FilmFilter, $orderBy: [FilmOrder!], $first: Int, $after: String, $last: Int, $before: String) {
  films(${CHOSEN}, first: $first, after: $after, last: $last, before: $before) {
    edges { node { id } } pageInfo { startCursor endCursor hasNextPage hasPreviousPage }
  }
}`

async function walk(data, chosen, isBackward: boolean) {
  const pages = []
  for (let cursor = null, goesOn = true; goesOn && pages.length < 20; ) {
    const range = isBackward ? { last: 3, before: cursor } : { first: 3, after: cursor }
    const { edges, pageInfo } = (await data(PAGE, { ...chosen, ...range })).films
    pages[isBackward ? 'unshift' : 'push'](edges.map(({ node }) => node))
    cursor = isBackward ? pageInfo.startCursor : pageInfo.endCursor
    goesOn = isBackward ? pageInfo.hasPreviousPage : pageInfo.hasNextPage
  }
  return pages.flat()
}

const ROUNDS_FOR_EACH_DATABASE = 40

export const randomFilterChecks = (rounds: number): Checks => ({
  async 'random filters and orders give what the same do in memory'(database) {
    let telling = 0
    for (let start = 0; start < rounds; start += ROUNDS_FOR_EACH_DATABASE) {
      const rows = rowsOf(diceOf(start, 'rows'))
      const { data } = await openCatalogue(database, rows)
      const { films, kinds } = worldOf(rows, database.isPostgres)
      for (let seed = start; seed < Math.min(rounds, start + ROUNDS_FOR_EACH_DATABASE); seed++) {
        const dice = diceOf(seed, 'filter')
        const [where, test] = filterOf(dice, kinds, 'film', 3, { relations: 6 })
        const { orderBy, compare } = orderOf(dice, kinds.film, database.isPostgres)
        const found = films.filter(test).sort(compare)
        const idsOf = (some) => some.map(({ id }) => ({ id }))
        const languages = [2, 3, 4].map((id) => {
          const own = idsOf(found.filter(({ languageId }) => languageId === id))
          return {
            films: { totalCount: own.length, edges: own.slice(0, 2).map((node) => ({ node })) },
          }
        })
        const filmPage = { totalCount: found.length, items: idsOf(found.slice(3, 6)) }
        const label = `seed ${seed}: ${JSON.stringify({ where, orderBy })}`
        const expected = { filmList: idsOf(found), filmCount: found.length, filmPage, languages }
        assert.equal(await data(ALL_FORMS, { where, orderBy }), expected, label)
        assert.equal(await walk(data, { where, orderBy }, dice.chance(0.5)), idsOf(found), label)
        if (found.length && found.length < films.length) telling++
      }
    }
    assert.ok(telling >= rounds / 4, 'too many filters match all rows or none')
  },
})
