import pg from 'pg'
import { fixture } from './project.js'

export async function queryOnce(url: string, text: string) {
  const client = new pg.Client(url)
  await client.connect()
  return client.query(text).finally(() => client.end())
}

/** Makes a new database from a fixture's script, and gives its URL. */
export async function newDatabase(name: string, script: string) {
  const { DATABASE_URL } = process.env
  if (!DATABASE_URL) throw new Error('Run this test through .ci/postgres.')
  await queryOnce(DATABASE_URL, `create database ${name}`)
  const url = new URL(name, DATABASE_URL).href
  await queryOnce(url, fixture(script))
  return url
}
