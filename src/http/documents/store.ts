import { type DocumentCache, type Refusal, refusalWith } from '../../request/prepare.js'
import type { Awaitable } from '../../support/awaitable.js'
import type { Params } from '../protocol/params.js'

/** What `trustedDocuments` and `automaticPersistedQueries` return. */
export type DocumentStore = {
  readonly _tag: 'twofold.documents'
}

/** The text of a request's document, and what to do if it proves valid. */
export interface Found {
  readonly text: string
  readonly onValid?: () => void
}

/** A store as the server reads it. */
export interface StoreData extends DocumentStore {
  /** Gives nothing for a request that is not its business. */
  find(params: Params, cache: DocumentCache): Awaitable<Found | Refusal | undefined>
  /** Has the last word on a text, wherever it came from. */
  refuse?(text: string): Refusal | undefined
  /** Gives the refusal for an id that no store knows. */
  miss(params: Params): Refusal | undefined
}

type Lookup = Found | Refusal | undefined

/** The first store that knows the request's id decides. */
async function stored(
  stores: readonly StoreData[],
  params: Params,
  cache: DocumentCache,
): Promise<Lookup> {
  let found: Lookup
  for (const store of stores) found ??= await store.find(params, cache)
  return found
}

function sent({ query }: Params): Found | undefined {
  return query === undefined ? undefined : { text: query }
}

/** Any store may refuse a text, even one that another store gave. */
function vetoOf(stores: readonly StoreData[], { text }: Found): Refusal | undefined {
  return stores.map((store) => store.refuse?.(text)).find(Boolean)
}

function missOf(stores: readonly StoreData[], params: Params): Refusal | undefined {
  const miss = stores.map((store) => store.miss(params)).find(Boolean)
  if (miss || !params.extensions?.persistedQuery) return miss
  // Apollo Client and urql then send the text.
  return refusalWith('PersistedQueryNotSupported', 'PERSISTED_QUERY_NOT_SUPPORTED')
}

/**
 * Finds the text of a request, by three rules in this order:
 * 1. A stored document comes before the text that the client sent.
 * 2. With neither, the client is told that its id is unknown.
 * 3. Whichever text it is, each store may refuse it.
 */
export function findDocument(
  stores: readonly StoreData[],
  params: Params,
  cache: DocumentCache,
): Awaitable<Lookup> {
  if (!stores.length) return sent(params) ?? missOf(stores, params)
  return stored(stores, params, cache).then((known) => {
    const found = known ?? sent(params)
    if (!found) return missOf(stores, params)
    return 'text' in found ? (vetoOf(stores, found) ?? found) : found
  })
}
