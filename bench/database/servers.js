import assert from 'node:assert/strict'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { assertSameResults } from '../support/measure.js'
import { ask, load } from './client.js'
import { withClient } from './data.js'
import { WORKS } from './works.js'

async function start(subject, url) {
  const child = fork(join(import.meta.dirname, 'server.js'), [subject], {
    env: { ...process.env, DATABASE_URL: url, NODE_ENV: 'production', GRAPHILE_ENV: 'production' },
  })
  const exited = once(child, 'exit')
  async function reply() {
    const [message] = await Promise.race([once(child, 'message'), exited])
    assert.ok(Array.isArray(message), `The server of ${subject} stopped.`)
    return message[0]
  }
  return {
    subject,
    port: await reply(),
    command(...message) {
      child.send(message)
      return reply()
    },
    async stop() {
      if (child.connected) child.disconnect()
      await exited
    },
  }
}

/** Gives each server the requests of a work, once all answer them alike and are warm. */
async function ready(servers, name, url, seconds) {
  const work = WORKS[name]
  const variables = work.variables
    ? (await withClient(url, (client) => client.query(work.variables))).rows
    : [{}]
  const loaded = servers.map((server) => {
    const query = work[server.subject] ?? work.query
    return { ...server, bodies: variables.map((variables) => JSON.stringify({ query, variables })) }
  })
  for (const index of variables.slice(0, 20).keys()) {
    const answers = {}
    for (const { subject, port, bodies } of loaded)
      answers[subject] = await ask(port, bodies[index])
    assertSameResults(answers)
  }
  for (const { port, bodies } of loaded) await load(port, bodies, { connections: 16, seconds })
  return Object.fromEntries(loaded.map((server) => [server.subject, server]))
}

/** Starts a process for each subject, and gives what `measure` finds for each work. */
export async function forEachWork(url, { subjects, works, seconds }, measure) {
  const servers = await Promise.all(subjects.map((subject) => start(subject, url)))
  try {
    const found = {}
    for (const name of works) {
      // The first work also warms the code that all of them run.
      const warming = name === works[0] ? seconds * 2 : seconds * 0.75
      found[name] = await measure(await ready(servers, name, url, warming), name)
    }
    return found
  } finally {
    await Promise.all(servers.map((server) => server.stop()))
  }
}
