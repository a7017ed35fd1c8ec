import { sql } from 'drizzle-orm'
import {
  blob,
  check,
  foreignKey,
  integer,
  primaryKey,
  real,
  sqliteTable,
  text,
} from 'drizzle-orm/sqlite-core'

export const languages = sqliteTable('languages', {
  id: integer('id').primaryKey(),
  name: text('name').notNull(),
  isPublic: integer('is_public', { mode: 'boolean' }).notNull().default(true),
})

export const films = sqliteTable(
  'films',
  {
    id: integer('id').primaryKey(),
    store: integer('store').notNull(),
    title: text('title').notNull().unique(),
    releaseYear: integer('release_year'),
    score: real('score'),
    views: blob('views', { mode: 'bigint' }),
    rating: text('rating', { enum: ['g', 'pg', 'r'] }),
    languageId: integer('language_id')
      .notNull()
      .references(() => languages.id),
    originalId: integer('original_id').references(() => languages.id),
    prequelId: integer('prequel_id').references(() => films.id),
    isDeleted: integer('is_deleted', { mode: 'boolean' }).notNull().default(false),
    edits: integer('edits')
      .notNull()
      .$defaultFn(() => 0)
      .$onUpdate(() => sql`films.edits + 1`),
  },
  (film) => [check('not_too_early', sql`${film.releaseYear} >= 1888`)],
)

export const posters = sqliteTable('posters', {
  filmId: integer('film_id')
    .primaryKey()
    .references(() => films.id),
  url: text('url').notNull(),
})

export const actors = sqliteTable('actors', {
  id: integer('id').primaryKey(),
  store: integer('store').notNull(),
  name: text('name'),
})

export const roles = sqliteTable('roles', {
  id: integer('id').primaryKey(),
  filmId: integer('film_id')
    .notNull()
    .references(() => films.id),
  actorId: integer('actor_id')
    .notNull()
    .references(() => actors.id),
  part: text('part'),
  isSecret: integer('is_secret', { mode: 'boolean' }).notNull().default(false),
})

export const copies = sqliteTable(
  'copies',
  {
    filmId: integer('film_id')
      .notNull()
      .references(() => films.id),
    number: integer('number').notNull(),
    shelf: text('shelf'),
  },
  (copy) => [primaryKey({ columns: [copy.filmId, copy.number] })],
)

export const rentals = sqliteTable(
  'rentals',
  {
    id: integer('id').primaryKey(),
    filmId: integer('film_id').notNull(),
    number: integer('number').notNull(),
    days: integer('days'),
  },
  (rental) => [
    foreignKey({
      columns: [rental.filmId, rental.number],
      foreignColumns: [copies.filmId, copies.number],
    }),
  ],
)
