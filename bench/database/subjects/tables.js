// Every column of the tables that the works read, as an application would declare them.
import { integer, numeric, pgTable, serial, timestamp, varchar } from 'drizzle-orm/pg-core'

const text = (name, length) => varchar(name, { length })
const money = (name) => numeric(name, { precision: 10, scale: 2 }).notNull()
const keyTo = (column) => integer(column.name).references(() => column)

export const artists = pgTable('artist', {
  artistId: serial('artist_id').primaryKey(),
  name: text('name', 120),
})

export const genres = pgTable('genre', {
  genreId: serial('genre_id').primaryKey(),
  name: text('name', 120),
})

export const albums = pgTable('album', {
  albumId: serial('album_id').primaryKey(),
  title: text('title', 160).notNull(),
  artistId: keyTo(artists.artistId).notNull(),
})

export const tracks = pgTable('track', {
  trackId: serial('track_id').primaryKey(),
  name: text('name', 200).notNull(),
  albumId: keyTo(albums.albumId),
  mediaTypeId: integer('media_type_id').notNull(),
  genreId: keyTo(genres.genreId),
  composer: text('composer', 220),
  milliseconds: integer('milliseconds').notNull(),
  bytes: integer('bytes'),
  unitPrice: money('unit_price'),
})

export const customers = pgTable('customer', {
  customerId: serial('customer_id').primaryKey(),
  firstName: text('first_name', 40).notNull(),
  lastName: text('last_name', 20).notNull(),
  company: text('company', 80),
  address: text('address', 70),
  city: text('city', 40),
  state: text('state', 40),
  country: text('country', 40),
  postalCode: text('postal_code', 10),
  phone: text('phone', 24),
  fax: text('fax', 24),
  email: text('email', 60).notNull(),
  supportRepId: integer('support_rep_id'),
})

export const invoices = pgTable('invoice', {
  invoiceId: serial('invoice_id').primaryKey(),
  customerId: keyTo(customers.customerId).notNull(),
  invoiceDate: timestamp('invoice_date').notNull(),
  billingAddress: text('billing_address', 70),
  billingCity: text('billing_city', 40),
  billingState: text('billing_state', 40),
  billingCountry: text('billing_country', 40),
  billingPostalCode: text('billing_postal_code', 10),
  total: money('total'),
})

export const lines = pgTable('invoice_line', {
  invoiceLineId: serial('invoice_line_id').primaryKey(),
  invoiceId: keyTo(invoices.invoiceId).notNull(),
  trackId: keyTo(tracks.trackId).notNull(),
  unitPrice: money('unit_price'),
  quantity: integer('quantity').notNull(),
})
