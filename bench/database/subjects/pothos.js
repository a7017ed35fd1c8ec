// Pothos's Drizzle plugin on GraphQL Yoga, as in its manual. With `select: {}`, a type reads only
// the columns that a query selects.
import SchemaBuilder from '@pothos/core'
import DrizzlePlugin from '@pothos/plugin-drizzle'
import RelayPlugin from '@pothos/plugin-relay'
import { defineRelations, eq } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/node-postgres'
import { getTableConfig } from 'drizzle-orm/pg-core'
import { createYoga } from 'graphql-yoga'
import pg from 'pg'
import * as tables from './tables.js'

const relations = defineRelations({ ...tables }, (r) => ({
  artists: { albums: r.many.albums() },
  albums: {
    artist: r.one.artists({ from: r.albums.artistId, to: r.artists.artistId }),
    tracks: r.many.tracks(),
  },
  tracks: {
    album: r.one.albums({ from: r.tracks.albumId, to: r.albums.albumId }),
    genre: r.one.genres({ from: r.tracks.genreId, to: r.genres.genreId }),
  },
  customers: {
    invoices: r.many.invoices({ from: r.customers.customerId, to: r.invoices.customerId }),
  },
  invoices: { lines: r.many.lines({ from: r.invoices.invoiceId, to: r.lines.invoiceId }) },
  lines: { track: r.one.tracks({ from: r.lines.trackId, to: r.tracks.trackId }) },
}))

const builder = new SchemaBuilder({
  plugins: [RelayPlugin, DrizzlePlugin],
  drizzle: { client: (context) => context.db, getTableConfig, relations },
})

const objectOf = (table, name, fields) => builder.drizzleObject(table, { name, select: {}, fields })
const rising = (key) => ({ orderBy: { [key]: 'asc' } })

objectOf('genres', 'Genre', (t) => ({ name: t.exposeString('name') }))
objectOf('artists', 'Artist', (t) => ({
  name: t.exposeString('name'),
  albums: t.relation('albums', { query: rising('albumId') }),
}))
objectOf('albums', 'Album', (t) => ({
  title: t.exposeString('title'),
  artist: t.relation('artist'),
  tracks: t.relation('tracks', { query: rising('trackId') }),
}))
objectOf('tracks', 'Track', (t) => ({
  trackId: t.exposeInt('trackId'),
  name: t.exposeString('name'),
  composer: t.exposeString('composer'),
  milliseconds: t.exposeInt('milliseconds'),
  album: t.relation('album'),
  genre: t.relation('genre'),
}))
objectOf('lines', 'Line', (t) => ({
  quantity: t.exposeInt('quantity'),
  track: t.relation('track'),
}))
objectOf('invoices', 'Invoice', (t) => ({
  total: t.exposeString('total'),
  lines: t.relation('lines', { query: rising('invoiceLineId') }),
}))
objectOf('customers', 'Customer', (t) => ({
  firstName: t.exposeString('firstName'),
  lastName: t.exposeString('lastName'),
  invoices: t.relatedConnection('invoices', { totalCount: true }),
}))

const lookup = (t, table, key) =>
  t.drizzleField({
    type: table,
    args: { id: t.arg.int({ required: true }) },
    resolve: (query, _, { id }, { db }) =>
      db.query[table].findFirst(query({ where: { [key]: id } })),
  })

builder.queryType({
  fields: (t) => ({
    track: lookup(t, 'tracks', 'trackId'),
    artist: lookup(t, 'artists', 'artistId'),
    albums: t.drizzleField({
      type: ['albums'],
      args: { first: t.arg.int({ required: true }) },
      resolve: (query, _, { first }, { db }) =>
        db.query.albums.findMany(query({ ...rising('albumId'), limit: first })),
    }),
    tracks: t.drizzleField({
      type: ['tracks'],
      resolve: (query, _, __, { db }) => db.query.tracks.findMany(query(rising('trackId'))),
    }),
    customers: t.drizzleConnection({
      type: 'customers',
      resolve: (query, _, __, { db }) => db.query.customers.findMany(query()),
    }),
  }),
})

const TrackPatch = builder.inputType('TrackPatch', {
  fields: (t) => ({ name: t.string(), composer: t.string() }),
})

// It only holds the id, so that the operation has our shape without a statement more.
const TrackMutations = builder.objectRef('TrackMutations').implement({
  fields: (t) => ({
    update: t.drizzleField({
      type: 'tracks',
      args: { patch: t.arg({ type: TrackPatch, required: true }) },
      resolve: (query, { id }, { patch }, { db }) =>
        db.transaction(async (tx) => {
          await tx.update(tables.tracks).set(patch).where(eq(tables.tracks.trackId, id))
          return tx.query.tracks.findFirst(query({ where: { trackId: id } }))
        }),
    }),
  }),
})

builder.mutationType({
  fields: (t) => ({
    track: t.field({
      type: TrackMutations,
      args: { id: t.arg.int({ required: true }) },
      resolve: (_, args) => args,
    }),
  }),
})

export function serve(server, poolOptions) {
  const db = drizzle({ client: new pg.Pool(poolOptions), relations, jit: true })
  server.on('request', createYoga({ schema: builder.toSchema(), context: () => ({ db }) }))
}
