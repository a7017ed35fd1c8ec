import { drizzle } from 'drizzle-orm/node-postgres'
import pg from 'pg'
import { tablesIn, transactionsIn } from '../../../dist/drizzle.js'
import { fold, inputOf, int, mutation, nullable, obj, query } from '../../../dist/index.js'
import { createListener } from '../../../dist/node.js'
import * as tables from './tables.js'

const tableOf = tablesIn((context) => context.db, { prepare: true })
const Artists = tableOf(tables.artists)
const Genres = tableOf(tables.genres)
const Albums = tableOf(tables.albums)
const Tracks = tableOf(tables.tracks)
const Customers = tableOf(tables.customers)
const Invoices = tableOf(tables.invoices)
const Lines = tableOf(tables.lines)

const GenreType = Genres.obj('Genre').fields(() => Genres.fields('name'))

const ArtistType = Artists.obj('Artist').fields(() => ({
  ...Artists.fields('name'),
  albums: Artists.toMany(AlbumType, { as: 'list' }),
}))

const AlbumType = Albums.obj('Album').fields(() => ({
  ...Albums.fields('title'),
  artist: Albums.toOne(ArtistType),
  tracks: Albums.toMany(TrackType, { as: 'list' }),
}))

const TrackPatch = inputOf('TrackPatch', () => Tracks.patchFields('name', 'composer'))

const TrackType = Tracks.obj('Track').fields(() => ({
  ...Tracks.fields('trackId', 'name', 'composer', 'milliseconds'),
  album: Tracks.toOne(AlbumType),
  genre: Tracks.toOne(GenreType),
  update: mutation(TrackType, {
    args: { patch: TrackPatch },
    resolve: (track, { patch }, { context }) => Tracks.update(track, patch, context),
  }),
}))

const LineType = Lines.obj('Line').fields(() => ({
  ...Lines.fields('quantity'),
  track: Lines.toOne(TrackType),
}))

const InvoiceType = Invoices.obj('Invoice').fields(() => ({
  ...Invoices.fields('total'),
  lines: Invoices.toMany(LineType, { as: 'list' }),
}))

const CustomerType = Customers.obj('Customer').fields(() => ({
  ...Customers.fields('firstName', 'lastName'),
  invoices: Customers.toMany(InvoiceType),
}))

const lookup = (Type, Table) =>
  query(nullable(Type), {
    args: { id: int },
    batch: Table.byId(),
  })

const RootType = obj('Root').fields(() => ({
  track: lookup(TrackType, Tracks),
  artist: lookup(ArtistType, Artists),
  albums: Albums.all(AlbumType, { as: 'list', args: { first: int }, limit: ({ first }) => first }),
  tracks: Tracks.all(TrackType, { as: 'list' }),
  customers: Customers.all(CustomerType),
}))

const schema = fold(RootType, transactionsIn('db'))

export function serve(server, poolOptions) {
  const db = drizzle(new pg.Pool({ ...poolOptions, pipeline: true }))
  server.on('request', createListener(schema, { context: () => ({ db }) }))
}
