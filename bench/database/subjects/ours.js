import { drizzle } from 'drizzle-orm/node-postgres'
import pg from 'pg'
import { tablesIn, transactionsIn } from '../../../dist/drizzle.js'
import { fold, inputOf, int, list, mutation, nullable, obj, query } from '../../../dist/index.js'
import { createListener } from '../../../dist/node.js'
import { connectionArgs, connectionOf } from '../../../dist/relay.js'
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
  albums: query(list(AlbumType), { batch: Albums.many({ on: { artistId: 'artistId' } }) }),
}))

const AlbumType = Albums.obj('Album').fields(() => ({
  ...Albums.fields('title'),
  artist: query(ArtistType, { batch: Artists.one({ on: { artistId: 'artistId' } }) }),
  tracks: query(list(TrackType), { batch: Tracks.many({ on: { albumId: 'albumId' } }) }),
}))

const TrackPatch = inputOf('TrackPatch', () => Tracks.patchFields('name', 'composer'))

const TrackType = Tracks.obj('Track').fields(() => ({
  ...Tracks.fields('trackId', 'name', 'composer', 'milliseconds'),
  album: query(nullable(AlbumType), { batch: Albums.one({ on: { albumId: 'albumId' } }) }),
  genre: query(nullable(GenreType), { batch: Genres.one({ on: { genreId: 'genreId' } }) }),
  update: mutation(TrackType, {
    args: { patch: TrackPatch },
    resolve: (track, { patch }, { context }) => Tracks.update(track, patch, context),
  }),
}))

const LineType = Lines.obj('Line').fields(() => ({
  ...Lines.fields('quantity'),
  track: query(TrackType, { batch: Tracks.one({ on: { trackId: 'trackId' } }) }),
}))

const InvoiceType = Invoices.obj('Invoice').fields(() => ({
  ...Invoices.fields('total'),
  lines: query(list(LineType), { batch: Lines.many({ on: { invoiceId: 'invoiceId' } }) }),
}))

const CustomerType = Customers.obj('Customer').fields(() => ({
  ...Customers.fields('firstName', 'lastName'),
  invoices: query(connectionOf(InvoiceType, { totalCount: true }), {
    args: connectionArgs,
    batch: Invoices.page({ on: { customerId: 'customerId' } }),
  }),
}))

const lookup = (Type, Table) =>
  query(nullable(Type), {
    args: { id: int },
    batch: Table.byId(),
  })

const RootType = obj('Root').fields(() => ({
  track: lookup(TrackType, Tracks),
  artist: lookup(ArtistType, Artists),
  albums: query(list(AlbumType), {
    args: { first: int },
    batch: Albums.many({ limit: ({ first }) => first }),
  }),
  tracks: query(list(TrackType), { batch: Tracks.many() }),
  customers: query(connectionOf(CustomerType), { args: connectionArgs, batch: Customers.page() }),
}))

const schema = fold(RootType, transactionsIn('db'))

export function serve(server, poolOptions) {
  const db = drizzle(new pg.Pool({ ...poolOptions, pipeline: true }))
  server.on('request', createListener(schema, { context: () => ({ db }) }))
}
