import { createGatewayRuntime } from '@graphql-hive/gateway-runtime'
import httpTransport from '@graphql-mesh/transport-http'
import { composers, introspect } from '../support/compose.js'
import { serve } from '../support/serve.js'

const subgraphs = await introspect(JSON.parse(process.env.SUBGRAPH_URLS ?? '{}'))

// It reports to Hive only with the option `reporting`. Its two pages load files from other hosts.
const gateway = createGatewayRuntime({
  supergraph: composers.guild(subgraphs),
  transports: { http: httpTransport },
  graphiql: false,
  landingPage: false,
  cors: false,
  logging: 'warn',
})

// On these signals it would abort running operations, which `serve` lets finish.
process.removeAllListeners('SIGTERM').removeAllListeners('SIGINT')

await serve(() => gateway)
