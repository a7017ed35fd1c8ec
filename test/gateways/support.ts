import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { composeServices as composeWithApollo } from '@apollo/composition'
import { ApolloGateway } from '@apollo/gateway'
import { ApolloServer } from '@apollo/server'
import { ApolloServerPluginUsageReportingDisabled } from '@apollo/server/plugin/disabled'
import { startStandaloneServer } from '@apollo/server/standalone'
import { createGatewayRuntime } from '@graphql-hive/gateway-runtime'
import httpTransport from '@graphql-mesh/transport-http'
import { composeServices as composeWithGuild } from '@theguild/federation-composition'
import { type GraphQLSchema, parse } from 'graphql'
import { federatedTracing } from 'graphql-twofold/federation'
import { createListener } from 'graphql-twofold/node'
import * as assert from 'uvu/assert'
import { serviceSdl } from '../federation/support.js'

// Without this, Apollo's gateway sends anonymous metrics from the moment it is made.
process.env.APOLLO_TELEMETRY_DISABLED = 'true'

/** Each gives the SDL of the supergraph, or throws. */
export const composers = [composeWithApollo, composeWithGuild].map((compose) => (subgraphs) => {
  const { supergraphSdl, errors } = compose(subgraphs)
  assert.ok(supergraphSdl, errors?.map(({ message }) => message).join('\n'))
  return supergraphSdl
})

const stops: (() => unknown)[] = []

/** Stops each server that this file has started. */
export async function stopAll() {
  await Promise.all(stops.splice(0).map((stop) => stop()))
}

export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1')
  stops.push(() => server.close().closeAllConnections())
  await once(server, 'listening')
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`
}

export async function onApolloServer({ plugins = [], ...options }) {
  const server = new ApolloServer({
    ...options,
    plugins: [ApolloServerPluginUsageReportingDisabled(), ...plugins],
    stopOnTerminationSignals: false,
  } as never)
  const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } })
  stops.push(() => server.stop())
  return url
}

/** Serves each schema with `createListener`, and gives what the composers take. */
export function serveSubgraphs(schemas: Record<string, GraphQLSchema>) {
  const serving = Object.entries(schemas).map(async ([name, schema]) => ({
    name,
    url: await listen(createListener(schema, { tracing: federatedTracing() })),
    typeDefs: parse(await serviceSdl(schema)),
  }))
  return Promise.all(serving)
}

export function send(url: string, query: string, headers = {}) {
  const init = { method: 'POST', body: JSON.stringify({ query }) }
  return fetch(url, { ...init, headers: { ...headers, 'content-type': 'application/json' } })
}

export async function post(url: string, query: string, headers = {}) {
  return (await send(url, query, headers)).json()
}

/** Each composes subgraphs with its own library, serves them, and gives its address. */
export const gateways = {
  Apollo: (subgraphs, plugins = []) =>
    onApolloServer({
      gateway: new ApolloGateway({ supergraphSdl: composers[0](subgraphs) }),
      plugins,
    }),
  Hive(subgraphs) {
    const supergraph = composers[1](subgraphs)
    const transports = { http: httpTransport }
    const runtime = createGatewayRuntime({ supergraph, transports, logging: false })
    stops.push(() => runtime.dispose())
    return listen(runtime)
  },
}

/** Puts schemas behind each gateway in turn. `check` gets a function that sends an operation. */
export async function behindEachGateway(
  schemas: Record<string, GraphQLSchema>,
  check: (ask: (query: string) => ReturnType<typeof post>, gateway: string) => Promise<void>,
) {
  try {
    const subgraphs = await serveSubgraphs(schemas)
    for (const [name, start] of Object.entries(gateways)) {
      const url = await start(subgraphs)
      await check((query) => post(url, query), name).catch((error) => {
        throw Object.assign(error, { message: `Behind ${name}: ${error.message}` })
      })
    }
  } finally {
    await stopAll()
  }
}
