import { eq, sql } from 'drizzle-orm'
import { GraphQLError } from 'graphql'
import {
  eitherOf,
  guardOf,
  id,
  inputOf,
  list,
  mutation,
  type ObjectType,
  obj,
} from 'graphql-twofold'
import { ConstraintViolationType, orViolation, tablesIn } from 'graphql-twofold/drizzle'
import type * as tables from './tables.js'

export interface Context {
  db: tables.Database
  store?: number
  clerk?: string
}

const staff = guardOf((context: Context) => {
  if (!context.clerk) throw new GraphQLError('Staff only.')
  return { ...context, clerk: context.clerk }
})

/** It takes its tables, so that each dialect can run it. */
export function catalogueOf(given: typeof tables): ObjectType<object, Context> {
  const { languages, films, posters, actors, roles, copies, rentals } = given
  const tableOf = tablesIn((context: Context) => context.db)
  const Languages = tableOf(languages, { allow: eq(languages.isPublic, true) })
  const Films = tableOf(films, {
    allow: ({ store }) => store !== undefined && eq(films.store, store),
    where: eq(films.isDeleted, false),
  })
  const Posters = tableOf(posters)
  const Actors = tableOf(actors, {
    allow: ({ store }) => store !== undefined && eq(actors.store, store),
  })
  const Roles = tableOf(roles, { allow: eq(roles.isSecret, false) })
  const Copies = tableOf(copies)
  const Rentals = tableOf(rentals)

  const LanguageFilter = Languages.filter('LanguageFilter', ['id', 'name'])
  const PosterFilter = Posters.filter('PosterFilter', ['url'])
  const RentalFilter = Rentals.filter('RentalFilter', ['days'])
  const CopyFilter = Copies.filter('CopyFilter', ['number', 'shelf'], () => ({
    rentals: { toMany: RentalFilter },
  }))
  const ActorFilter = Actors.filter('ActorFilter', ['name'], () => ({
    films: { toMany: FilmFilter, through: Roles },
  }))
  const FilmFilter = Films.filter(
    'FilmFilter',
    [
      'id',
      'title',
      'releaseYear',
      'score',
      'views',
      'rating',
      ...(films.tags ? (['tags'] as const) : []),
    ],
    () => ({
      titleLength: { sql: sql`length(${films.title})`, type: 'integer' },
      language: { toOne: LanguageFilter, by: films.languageId },
      original: { toOne: LanguageFilter, by: films.originalId },
      prequel: { toOne: FilmFilter },
      poster: { toOne: PosterFilter },
      sequels: { toMany: FilmFilter },
      copies: { toMany: CopyFilter },
      actors: { toMany: ActorFilter, through: Roles },
    }),
  )

  const LanguageOrder = Languages.order('LanguageOrder', ['name'])
  const FilmOrder = Films.order('FilmOrder', ['id', 'releaseYear', 'score'], () => ({
    titleLength: { sql: sql`length(${films.title})`, type: 'integer' },
    language: { toOne: LanguageOrder, by: films.languageId },
    prequel: { toOne: FilmOrder },
    sequelCount: { count: Films },
    copyCount: { count: Copies },
    actorCount: { count: Actors, through: Roles },
  }))

  const NewFilm = inputOf('NewFilm', () =>
    Films.insertFields('store', 'title', 'releaseYear', 'languageId', 'originalId'),
  )
  const FilmPatch = inputOf('FilmPatch', () =>
    Films.patchFields('store', 'title', 'releaseYear', 'originalId', 'isDeleted'),
  )

  const LanguageType = Languages.obj('Language').fields(() => ({
    ...Languages.fields('name'),
    films: Languages.toMany(FilmType, {
      by: films.languageId,
      filter: FilmFilter,
      order: FilmOrder,
    }),
    filmPage: Languages.toMany(FilmType, {
      by: films.languageId,
      as: 'numbered',
      order: FilmOrder,
    }),
  }))
  const PosterType = Posters.obj('Poster').fields(() => Posters.fields('url'))
  const RentalType = Rentals.obj('Rental').fields(() => ({
    ...Rentals.fields('id'),
    copy: Rentals.toOne(CopyType),
  }))
  const CopyType = Copies.obj('Copy').fields(() => ({
    ...Copies.fields('number'),
    rentals: Copies.toMany(RentalType, { as: 'list', guard: staff, nullable: true }),
  }))
  const ActorType = Actors.obj('Actor').fields(() => Actors.fields('id', 'name'))
  const FilmType = Films.obj('Film').fields(() => ({
    ...Films.fields('id', 'title', 'releaseYear', 'edits'),
    language: Films.toOne(LanguageType, { by: films.languageId }),
    prequel: Films.toOne(FilmType, { description: 'The film before this one.' }),
    poster: Films.toOne(PosterType),
    sequels: Films.toMany(FilmType, { as: 'list', orderBy: { id: 'desc' } }),
    copies: Films.toMany(CopyType, { as: 'list' }),
    actors: Films.toMany(ActorType, { through: Roles, as: 'list', filter: ActorFilter }),
    actorCount: Films.toMany(ActorType, { through: Roles, as: 'count' }),
    update: mutation(FilmType, {
      args: { patch: FilmPatch },
      resolve: (film, { patch }, { context }) => Films.update(film, patch, context),
    }),
    delete: mutation(FilmType, { resolve: (film, _, { context }) => Films.delete(film, context) }),
    setActors: mutation(FilmType, {
      args: { ids: list(id) },
      resolve: (film, { ids }, { context }) =>
        Films.setLinks(film, { to: Actors, through: Roles, ids, values: { part: 'new' } }, context),
    }),
  }))

  const chosen = { filter: FilmFilter, order: FilmOrder }
  return obj<object>('Root')
    .context<Context>()
    .fields(() => ({
      film: Films.lookup(FilmType),
      filmByTitle: Films.lookup(FilmType, { key: ['title'] }),
      copy: Copies.lookup(CopyType),
      films: Films.all(FilmType, chosen),
      filmList: Films.all(FilmType, { ...chosen, as: 'list' }),
      filmPage: Films.all(FilmType, { ...chosen, as: 'numbered', maxOffset: 40 }),
      filmCount: Films.all(FilmType, { filter: FilmFilter, as: 'count' }),
      languages: Languages.all(LanguageType, { as: 'list' }),
      addFilm: mutation(FilmType, {
        args: { film: NewFilm },
        resolve: (_, { film }, { context }) => Films.insert(film, context),
      }),
      tryFilm: mutation(eitherOf('FilmResult', ConstraintViolationType, FilmType), {
        args: { film: NewFilm },
        resolve: (_, { film }, { context }) => orViolation(Films.insert({ ...film }, context)),
      }),
      addFilms: mutation(list(FilmType), {
        args: { films: list(NewFilm) },
        resolve: (_, args, { context }) => Films.insertMany(args.films, context),
      }),
      putFilm: mutation(FilmType, {
        args: { film: NewFilm },
        resolve: (_, { film }, { context }) => Films.upsert(film, context, { key: ['title'] }),
      }),
      updateFilms: mutation(list(FilmType), {
        args: { where: FilmFilter, patch: FilmPatch },
        resolve: (_, { where, patch }, { context }) => Films.updateWhere(where, patch, context),
      }),
      deleteFilms: mutation(list(FilmType), {
        args: { where: FilmFilter },
        resolve: (_, { where }, { context }) => Films.deleteWhere(where, context),
      }),
    }))
}
