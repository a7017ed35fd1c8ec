// A film catalogue on PostgreSQL. sqlite-tables.ts has the same on SQLite.
import { sql } from 'drizzle-orm'
import type { NodePgDatabase } from 'drizzle-orm/node-postgres'
import {
  type AnyPgColumn,
  bigint,
  boolean,
  check,
  doublePrecision,
  foreignKey,
  integer,
  pgTable,
  primaryKey,
  serial,
  smallint,
  text,
  varchar,
} from 'drizzle-orm/pg-core'

export type Database = NodePgDatabase

export const languages = pgTable('languages', {
  id: integer('id').primaryKey(),
  name: text('name').notNull(),
  isPublic: boolean('is_public').notNull().default(true),
})

export const films = pgTable(
  'films',
  {
    id: serial('id').primaryKey(),
    store: integer('store').notNull(),
    title: varchar('title', { length: 20 }).notNull().unique(),
    releaseYear: smallint('release_year'),
    score: doublePrecision('score'),
    views: bigint('views', { mode: 'bigint' }),
    rating: text('rating', { enum: ['g', 'pg', 'r'] }),
    tags: text('tags').array(),
    languageId: integer('language_id')
      .notNull()
      .references(() => languages.id),
    originalId: integer('original_id').references(() => languages.id),
    prequelId: integer('prequel_id').references((): AnyPgColumn => films.id),
    isDeleted: boolean('is_deleted').notNull().default(false),
    edits: integer('edits')
      .notNull()
      .$defaultFn(() => 0)
      .$onUpdate(() => sql`films.edits + 1`),
  },
  (film) => [check('not_too_early', sql`${film.releaseYear} >= 1888`)],
)

export const posters = pgTable('posters', {
  filmId: integer('film_id')
    .primaryKey()
    .references(() => films.id),
  url: text('url').notNull(),
})

export const actors = pgTable('actors', {
  id: integer('id').primaryKey(),
  store: integer('store').notNull(),
  name: text('name'),
})

export const roles = pgTable('roles', {
  id: serial('id').primaryKey(),
  filmId: integer('film_id')
    .notNull()
    .references(() => films.id),
  actorId: integer('actor_id')
    .notNull()
    .references(() => actors.id),
  part: text('part'),
  isSecret: boolean('is_secret').notNull().default(false),
})

export const copies = pgTable(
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

export const rentals = pgTable(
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
