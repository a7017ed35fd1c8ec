import { and, eq, sql } from 'drizzle-orm'
import { integer, pgTable, point, text } from 'drizzle-orm/pg-core'
import {
  guardOf,
  inputOf,
  int,
  list,
  mutation,
  type ObjectType,
  obj,
  optional,
  query,
  string,
} from 'graphql-twofold'
import { type Filter, tablesIn } from 'graphql-twofold/drizzle'
import { same } from '../../../types/codecs/same.js'
import { actors, type Database, films, languages, roles } from '../catalogue/tables.js'

interface Context {
  db: Database
}
type Film = typeof films.$inferSelect

const tableOf = tablesIn((context: Context) => context.db)
const Films = tableOf(films)
const Actors = tableOf(actors)
const Roles = tableOf(roles)
const Languages = tableOf(languages)
const Users = tableOf(
  pgTable('users', { id: integer().primaryKey(), hash: text().notNull(), home: point() }),
  {
    hidden: ['hash'],
  },
)
const OwnRoles = tablesIn((context: Context & { userId: number }) => context.db)(roles)

const signedIn = guardOf((context: Context & { user?: string }) => ({
  ...context,
  user: context.user ?? '',
}))
const ofTenant = guardOf((context: { tenant: number }) => context)

const ActorFilter = Actors.filter('ActorFilter', ['name'], () => ({
  films: { toMany: FilmFilter, through: Roles },
}))
const FilmFilter = Films.filter('FilmFilter', ['title'], () => ({
  actors: { toMany: ActorFilter, through: Roles },
}))
const FilmOrder = Films.order('FilmOrder', ['title'], () => ({ prequel: { toOne: FilmOrder } }))
same<typeof FilmFilter, Filter<Film, Context>>(true)

// @ts-expect-error: no such column
Films.filter('F', ['titel'])
// @ts-expect-error: nor here
Films.order('O', ['titel'])
// @ts-expect-error: a hidden column
Users.filter('F', ['hash'])
// @ts-expect-error: nor in an order
Users.order('O', ['hash'])
// @ts-expect-error: a column with no GraphQL form
Users.filter('F', ['home'])
// @ts-expect-error: an order is no filter
Films.filter('F', [], () => ({ prequel: { toOne: FilmOrder } }))
// @ts-expect-error: the link must come from tableOf
Films.filter('F', [], () => ({ actors: { toMany: ActorFilter, through: roles } }))
// @ts-expect-error: the link needs more of the context than this table has
Films.filter('F', [], () => ({ actors: { toMany: ActorFilter, through: OwnRoles } }))
// @ts-expect-error: an expression needs its type
Films.order('O', [], () => ({ size: { sql: sql`length(${films.title})` } }))

const LanguageType = Languages.obj('Language').fields(() => Languages.fields('name'))
const ActorType = Actors.obj('Actor').fields(() => ({
  films: Actors.toMany(FilmType, { through: Roles, filter: FilmFilter, order: FilmOrder }),
  // @ts-expect-error: a relation of another table
  language: Films.toOne(LanguageType),
}))
const FilmType = Films.obj('Film')
  .context<{ user?: string }>()
  .fields(() => ({
    language: Films.toOne(LanguageType, { by: films.languageId }),
    mine: Films.toMany(ActorType, {
      through: Roles,
      guard: signedIn,
      args: { store: int },
      where: ({ store }, { user }) => and(eq(actors.store, store), eq(actors.name, user)),
      orderBy: { name: 'desc' },
    }),
    sequelCount: query(int, {
      args: { where: optional(FilmFilter) },
      batch: Films.count({
        on: { prequelId: 'id' },
        where: ({ where }, context) => and(FilmFilter.where(where, context)),
      }),
    }),
    // @ts-expect-error: the filter of another table
    a: Films.toMany(ActorType, { through: Roles, filter: FilmFilter }),
    // @ts-expect-error: the order of another table
    b: Films.toMany(ActorType, { through: Roles, order: FilmOrder }),
    // @ts-expect-error: no such column
    c: Films.toMany(ActorType, { through: Roles, orderBy: { title: 'asc' } }),
    // @ts-expect-error: the field decides its own type
    d: Films.toMany(list(ActorType)),
    // @ts-expect-error: nothing makes it non-null
    e: Films.toOne(LanguageType, { by: films.originalId, nullable: false }),
    // @ts-expect-error: a key is named by its column
    f: Films.toOne(LanguageType, { by: 'languageId' }),
    // @ts-expect-error: the guard needs what the context lacks
    g: Films.toOne(LanguageType, { by: films.languageId, guard: ofTenant }),
    // @ts-expect-error: no such form
    h: Films.toMany(ActorType, { through: Roles, as: 'page' }),
    // @ts-expect-error: no such argument
    i: Films.toMany(ActorType, { through: Roles, where: ({ store }) => eq(actors.store, store) }),
  }))
same<typeof FilmType, ObjectType<Film, Context & { user?: string }>>(true)

const OwnType = OwnRoles.obj('Role').fields(() => OwnRoles.fields('part'))
Films.obj('Film').fields(() => ({
  // @ts-expect-error: the other table needs more of the context
  roles: Films.toMany(OwnType),
}))
obj<object>('Root').fields(() => ({
  // @ts-expect-error: the root has no context with a database
  films: Films.all(FilmType),
}))

const Misspelt = inputOf('Misspelt', () => ({ ...Films.patchFields('title'), yeer: optional(int) }))
const NewFilm = inputOf('NewFilm', () => Films.insertFields('title', 'languageId'))

obj<object>('Root')
  .context<Context>()
  .fields(() => ({
    film: Films.lookup(FilmType),
    // @ts-expect-error: the type of another table
    a: Films.all(ActorType),
    // @ts-expect-error: no such column
    b: Films.lookup(FilmType, { key: ['titel'] }),
    write: mutation(string, {
      args: {
        patch: Misspelt,
        film: NewFilm,
        where: FilmFilter,
        maybe: optional(FilmFilter),
        actors: ActorFilter,
      },
      async resolve(_, { patch, film, where, maybe, actors }, { context }) {
        const row = await Films.insert({ ...film, store: 1 }, context)
        same<typeof row, Film>(true)
        await Films.upsert({ ...film, store: sql`1` }, context, {
          key: ['title'],
          update: { score: null },
        })
        await Films.update(row, { title: patch.title, score: sql`score + 1` }, context)
        await Films.update(row, row, context)
        await Films.setLinks(
          row,
          { to: Actors, through: Roles, ids: [1], values: { part: 'lead' } },
          context,
        )
        const user = await Users.insert({ id: 1, hash: 'a' }, context)
        await Users.update(user, { hash: 'b' }, context)
        // @ts-expect-error: a hidden column is written, and not read
        user.hash
        // @ts-expect-error: a key that is no column, in a patch that is no literal
        await Films.update(row, patch, context)
        // @ts-expect-error: nor here
        await Films.updateWhere(where, patch, context)
        // @ts-expect-error: nor in a new row
        await Films.insert({ ...film, ...patch, title: 'a', store: 1 }, context)
        // @ts-expect-error: nor in one of many
        await Films.insertMany([{ ...film, store: 1, yeer: 1 }], context)
        // @ts-expect-error: store is missing
        await Films.insert(film, context)
        // @ts-expect-error: null for a column that takes none
        await Films.update(row, { title: null }, context)
        // @ts-expect-error: a filter that may be left out
        await Films.deleteWhere(maybe, context)
        // @ts-expect-error: the filter of another table
        await Films.deleteWhere(actors, context)
        await Films.deleteWhere(where, context)
        const link = { to: Actors, through: Roles, ids: [] }
        // @ts-expect-error: no such column in the link
        await Films.setLinks(row, { ...link, values: { role: 'a' } }, context)
        return row.title
      },
    }),
  }))

/** A helper may be generic in its patch. */
export function patching<Patch extends Partial<Film>>(film: Film, patch: Patch, context: Context) {
  return Films.update(film, patch, context)
}
