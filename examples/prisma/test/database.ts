import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { type AddressInfo, connect, createServer } from 'node:net'
import { PrismaPg } from '@prisma/adapter-pg'
import pg from 'pg'
import { PrismaClient } from '../generated/client.js'

/** Where a connection is cut: before the server gets a statement, or before the client gets its answer. */
export interface Cut {
  readonly statement: string
  readonly loses: 'the statement' | 'the answer'
}

/** A new database with the example's tables, behind a relay that can cut a connection. */
export async function openDatabase() {
  if (!process.env.DATABASE_URL) throw new Error('Run these tests through .ci/postgres.')
  const name = `prisma_${randomUUID().replaceAll('-', '')}`
  const owner = new pg.Pool({ connectionString: process.env.DATABASE_URL })
  await owner.query(`CREATE DATABASE ${name}`)
  const url = Object.assign(new URL(process.env.DATABASE_URL), { pathname: name })
  const direct = new pg.Pool({ connectionString: url.href })
  await direct.query(readFileSync(new URL('../tables.sql', import.meta.url), 'utf8'))

  const seen = { statements: [] as string[], rows: 0, cut: undefined as Cut | undefined }
  const relay = createServer((client) => {
    const server = connect(Number(url.port), url.hostname)
    let isMuted = false
    client.on('data', (bytes) => {
      const cut = seen.cut && bytes.includes(seen.cut.statement) ? seen.cut : undefined
      if (cut) seen.cut = undefined
      isMuted ||= !!cut
      if (cut?.loses === 'the statement') client.destroy()
      else server.write(bytes)
    })
    server.on('data', (bytes) => (isMuted ? client.destroy() : client.write(bytes)))
    client.on('error', () => {}).on('close', () => server.end())
    server.on('error', () => {}).on('close', () => client.end())
  }).listen(0, '127.0.0.1')
  await once(relay, 'listening')

  const host = `127.0.0.1:${(relay.address() as AddressInfo).port}`
  const connectionString = Object.assign(new URL(url), { host }).href
  const pool = new pg.Pool({ connectionString, pipeline: true, max: 2 })
  pool.on('connect', (client) => {
    const { query } = client
    client.connection.on('dataRow', () => seen.rows++)
    client.query = (statement, ...rest) => {
      seen.statements.push(statement.text)
      return query.call(client, statement, ...rest)
    }
  })

  async function close() {
    await Promise.all([pool.end(), direct.end()])
    await new Promise((closed) => relay.close(closed))
    await owner.query(`DROP DATABASE ${name}`)
    await owner.end()
  }

  return { db: new PrismaClient({ adapter: new PrismaPg(pool) }), direct, url, seen, close }
}
