import { composeServices as composeWithApollo } from '@apollo/composition'
import { composeServices as composeWithGuild } from '@theguild/federation-composition'
import { type DocumentNode, parse } from 'graphql'

export interface Subgraph {
  readonly name: string
  readonly url: string
  readonly typeDefs: DocumentNode
}

interface Composition {
  readonly supergraphSdl?: string | undefined
  readonly errors?: readonly Error[] | undefined
}

function supergraphOf({ supergraphSdl, errors = [] }: Composition): string {
  if (supergraphSdl) return supergraphSdl
  throw new Error(
    `The subgraphs do not compose:\n${errors.map(({ message }) => message).join('\n')}`,
  )
}

/** Each gives the SDL of the supergraph, or throws. */
export const composers = {
  apollo: (subgraphs: Subgraph[]): string => supergraphOf(composeWithApollo(subgraphs)),
  guild: (subgraphs: Subgraph[]): string => supergraphOf(composeWithGuild(subgraphs)),
}

export function send(url: string, query: string): Promise<Response> {
  return fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  })
}

/** Asks running subgraphs for their SDL. `urls` has their addresses by name. */
export function introspect(urls: Record<string, string>): Promise<Subgraph[]> {
  const asking = Object.entries(urls).map(async ([name, url]) => {
    const response = await send(url, '{ _service { sdl } }')
    const { data } = await response.json()
    return { name, url, typeDefs: parse(data._service.sdl) }
  })
  return Promise.all(asking)
}
