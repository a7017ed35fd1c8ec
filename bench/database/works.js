// `query` is for us and Pothos. PostGraphile's has aliases, so that all give the same answer.
// Requests take turns among the rows that `variables` selects, which are the same at every size.
const SOME_TRACKS = 'from track where track_id % 7 = 0 and track_id < 3500 order by 1'

export const WORKS = {
  track: {
    title: 'A track, its album and artist',
    target: 2,
    variables: `select track_id as id ${SOME_TRACKS}`,
    query: `query ($id: Int!) {
      track(id: $id) { name milliseconds album { title artist { name } } }
    }`,
    postgraphile: `query ($id: Int!) {
      track: trackByTrackId(trackId: $id) {
        name milliseconds album: albumByAlbumId { title artist: artistByArtistId { name } }
      }
    }`,
  },
  artist: {
    title: "An artist's albums, tracks and genres",
    target: 2,
    variables: `select artist_id as id from album where artist_id <= 275
      group by 1 having count(*) >= 3 order by 1`,
    query: `query ($id: Int!) {
      artist(id: $id) { name albums { title tracks { name genre { name } } } }
    }`,
    postgraphile: `query ($id: Int!) {
      artist: artistByArtistId(artistId: $id) {
        name
        albums: albumsByArtistIdList {
          title tracks: tracksByAlbumIdList { name genre: genreByGenreId { name } }
        }
      }
    }`,
  },
  albums: {
    title: '50 albums, their tracks and genres',
    target: 2,
    query: '{ albums(first: 50) { title tracks { name genre { name } } } }',
    postgraphile: `{
      albums: allAlbumsList(first: 50) {
        title tracks: tracksByAlbumIdList { name genre: genreByGenreId { name } }
      }
    }`,
  },
  page: {
    title: 'A page of 20 customers, 3 invoices each with `totalCount`, lines and tracks',
    target: 1.3,
    query: `{
      customers(first: 20) {
        pageInfo { hasNextPage }
        edges { node {
          firstName lastName
          invoices(first: 3) {
            totalCount
            edges { node { total lines { quantity track { name } } } }
          }
        } }
      }
    }`,
    postgraphile: `{
      customers: allCustomers(first: 20) {
        pageInfo { hasNextPage }
        edges { node {
          firstName lastName
          invoices: invoicesByCustomerId(first: 3) {
            totalCount
            edges { node {
              total lines: invoiceLinesByInvoiceIdList { quantity track: trackByTrackId { name } }
            } }
          }
        } }
      }
    }`,
  },
  tracks: {
    title: '3,503 tracks, two columns',
    target: 1.3,
    query: '{ tracks { trackId name } }',
    postgraphile: '{ tracks: allTracksList { trackId name } }',
  },
  // Last, since it leaves dead rows behind.
  update: {
    title: 'A nested update in a transaction, and one relation of its result',
    target: 1,
    roundTrips: 3,
    variables: `select track_id as id, 'Composer ' || track_id as composer ${SOME_TRACKS}`,
    query: `mutation ($id: Int!, $composer: String!) {
      track(id: $id) { update(patch: { composer: $composer }) { name composer album { title } } }
    }`,
    postgraphile: `mutation ($id: Int!, $composer: String!) {
      track: updateTrackByTrackId(input: { trackId: $id, trackPatch: { composer: $composer } }) {
        update: track { name composer album: albumByAlbumId { title } }
      }
    }`,
  },
}
