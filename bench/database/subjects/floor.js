// No GraphQL at all: for each work, one prepared statement whose result is the response's data.
import { json } from 'node:stream/consumers'
import pg from 'pg'
import { WORKS } from '../works.js'

const listOf = (select) => `(select coalesce(json_agg(item), '[]') from (${select}) item)`
const objectOf = (select) => `(select to_json(item) from (${select}) item)`

const TRACKS_OF_ALBUM = listOf(`
  select track.name, to_json(genre) as genre from track
  left join lateral (select name from genre where genre_id = track.genre_id) genre on true
  where album_id = album.album_id order by track_id`)

const LINES_OF_INVOICE = listOf(`
  select quantity, to_json(track) as track from invoice_line line
  left join lateral (select name from track where track_id = line.track_id) track on true
  where invoice_id = invoice.invoice_id order by invoice_line_id`)

const INVOICES_OF_CUSTOMER = objectOf(`select
  (select count(*) from invoice where customer_id = customer.customer_id) as "totalCount",
  ${listOf(`
    select ${objectOf(`select total::text, ${LINES_OF_INVOICE} as lines`)} as node
    from (
      select * from invoice where customer_id = customer.customer_id order by invoice_id limit 3
    ) invoice`)} as edges`)

const STATEMENTS = {
  track: `select json_build_object('name', track.name, 'milliseconds', milliseconds, 'album',
      json_build_object('title', title, 'artist', json_build_object('name', artist.name))) as track
    from track left join album using (album_id) left join artist using (artist_id)
    where track_id = $1`,
  artist: `select ${objectOf(`
    select name, ${listOf(`
      select title, ${TRACKS_OF_ALBUM} as tracks from album
      where artist_id = $1 order by album_id`)} as albums
    from artist where artist_id = $1`)} as artist`,
  albums: `select ${listOf(`
    select title, ${TRACKS_OF_ALBUM} as tracks from album order by album_id limit 50`)} as albums`,
  page: `select ${objectOf(`select
    json_build_object('hasNextPage', exists (select from customer offset 20)) as "pageInfo",
    ${listOf(`
      select ${objectOf(`select
        first_name as "firstName", last_name as "lastName", ${INVOICES_OF_CUSTOMER} as invoices`)} as node
      from customer order by customer_id limit 20`)} as edges`)} as customers`,
  tracks: `select ${listOf('select track_id as "trackId", name from track order by 1')} as tracks`,
  update: `update track set composer = $2 where track_id = $1
    returning json_build_object('update', json_build_object('name', name, 'composer', composer,
      'album', ${objectOf('select title from album where album_id = track.album_id')})) as track`,
}

const NAMES = new Map(Object.entries(WORKS).map(([name, { query }]) => [query, name]))
const AS_TEXT = { getTypeParser: () => String }

export function serve(server, poolOptions) {
  const pool = new pg.Pool({ ...poolOptions, types: AS_TEXT })
  server.on('request', async (request, response) => {
    const { query, variables } = await json(request)
    const name = NAMES.get(query)
    const values = Object.values(variables)
    const { rows } = await pool.query({ name, text: STATEMENTS[name], values })
    const [[key, value]] = Object.entries(rows[0])
    response.setHeader('content-type', 'application/json').end(`{"data":{"${key}":${value}}}`)
  })
}
