import { createHash } from 'node:crypto'
import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client'
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries'
import { Client, fetchExchange } from '@urql/core'
import { persistedExchange } from '@urql/exchange-persisted'
import type { DocumentNode } from 'graphql'
import type { Blog } from './blog.js'

// Apollo Client and urql, set up to send ids, behind one interface.

export const sha256 = (text: string) => createHash('sha256').update(text).digest('hex')

interface Settings {
  readonly method: 'GET' | 'POST'
  /** Gives a document's id in a manifest. Without it, the id is the hash of the text. */
  readonly idOf?: (document: DocumentNode) => string
}

/** Sends an operation past the client's cache, and gives its data or throws its error. */
type Send = (document: DocumentNode, variables: object) => Promise<unknown>

const isMutation = ({ definitions }: DocumentNode) =>
  definitions.some((each) => 'operation' in each && each.operation === 'mutation')

function apollo({ url, fetch }: Blog, { method, idOf }: Settings): Send {
  const link = new PersistedQueryLink({
    ...(idOf ? { generateHash: idOf } : { sha256 }),
    useGETForHashedQueries: method === 'GET',
  }).concat(new HttpLink({ uri: url, fetch }))
  const client = new ApolloClient({ cache: new InMemoryCache(), link })
  return async (document, variables) => {
    const { data } = isMutation(document)
      ? await client.mutate({ mutation: document, variables })
      : await client.query({ query: document, variables, fetchPolicy: 'network-only' })
    return data
  }
}

function urql({ url, fetch }: Blog, { method, idOf }: Settings): Send {
  const persisted = persistedExchange({
    preferGetForPersistedQueries: method === 'GET',
    enableForMutation: true,
    ...(idOf && { generateHash: async (_, document) => idOf(document) }),
  })
  const preferGetMethod = method === 'GET'
  const client = new Client({ url, fetch, preferGetMethod, exchanges: [persisted, fetchExchange] })
  return async (document, variables) => {
    const { data, error } = await client[isMutation(document) ? 'mutation' : 'query'](
      document,
      variables,
    )
    if (error) throw error
    return data
  }
}

/** Each client with each method. */
export const PERSISTING = Object.entries({ 'Apollo Client': apollo, urql }).flatMap(
  ([name, connect]) =>
    (['POST', 'GET'] as const).map((method) => ({
      name: `${name} by ${method}`,
      method,
      connect: (blog: Blog, idOf?: Settings['idOf']) => connect(blog, { method, idOf }),
    })),
)
