import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createApp } from './app.js'
import { openDatabase } from './database.js'
import { Store } from './store.js'

const HOST = '127.0.0.1'
const port = process.env.PORT || '4000'
const file = resolve(process.env.POSTS_DB || fileURLToPath(new URL('posts.db', import.meta.url)))

function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

function openStore(): Store {
  try {
    const { database, close } = openDatabase(file)
    process.on('exit', close)
    return new Store(database, process.env.LOG_SQL ? console.log : undefined)
  } catch (error) {
    const reason = (error as Error).message.replace(/\.?$/, '.')
    return fail(`Cannot open ${file}: ${reason} POSTS_DB chooses another file.`)
  }
}

if (!/^\d+$/.test(port) || Number(port) > 65535) {
  fail(`PORT must be a number from 0 to 65535, and is "${port}".`)
}

// The port comes before the database, so that a second start is told about the port.
const server = createServer().listen(Number(port), HOST)
await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
  const reason = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`
  fail(`Port ${port} ${reason}. Choose another, as in: PORT=4001 npm start`)
})
const app = createApp(openStore())
server.on('request', (request, response) => {
  if (request.url === '/') response.writeHead(302, { location: '/graphql' }).end()
  else app(request, response)
})
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit())

const url = `http://${HOST}:${(server.address() as AddressInfo).port}/graphql`
console.log(`The posts API and GraphiQL are at ${url}
Its data is in ${file}

Try a query, and a nested mutation:
  curl ${url} --data 'query={ posts { edges { node { message likes author { name } } } } }'
  curl ${url} -H 'x-user: 1' --data 'query=mutation { me { updateName(name: "Thomas") { name } } }'`)
