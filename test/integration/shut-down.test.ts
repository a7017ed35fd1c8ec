// Shutting down while a real database has a transaction open.

import { createServer } from 'node:http'
import { createListener, shutDown } from 'graphql-twofold/node'
import { webSocketOptions } from 'graphql-twofold/ws'
import { useServer } from 'graphql-ws/use/ws'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { WebSocketServer } from 'ws'
import { post } from '../http/support.js'
import { started } from '../node/fixture.js'
import { sleep } from '../support/results.js'
import { driverNames, openDriver } from './drizzle/support/drivers.js'
import { ask, closeAll, connect } from './sockets/support.js'
import { bankOn, gate } from './transactions/bank.js'

const query = 'mutation { first: add(name: "a") { name } call second: add(name: "b") { name } }'

const transports = {
  HTTP: (url) =>
    fetch(post({ query }, {}, url)).then(
      (response) => response.json(),
      () => ({}),
    ),
  'a socket': (url) => ask(connect(url.replace('http', 'ws')), query),
}

/** Starts to shut a server down between the two writes of a mutation. */
async function interrupted(database, send, timeout) {
  const { schema, names, send: sendDirectly } = await bankOn(database)
  const { reached, pass, open } = gate()
  const log = []
  const context = () => ({ db: database.db, call: pass, log })
  const parts = [createListener(schema, { context }), webSocketOptions(schema, { context })]
  const server = createServer(parts[0])
  useServer(parts[1], new WebSocketServer({ server }))
  const answer = send(await started(server))
  await reached
  const stopped = shutDown(server, parts, { timeout })
  return { answer, stopped, open, names, sendDirectly, log }
}

test.after.each(closeAll)

for (const driver of driverNames.filter((name) => ['pg', 'libsql'].includes(name))) {
  for (const [transport, send] of Object.entries(transports)) {
    test(`${driver}, ${transport}: a running mutation is kept, or undone at the timeout`, async () => {
      const database = await openDriver(driver)
      try {
        const kept = await interrupted(database, send, 10_000)
        await sleep(20)
        kept.open()
        assert.is(await kept.stopped, true)
        assert.equal(kept.log.slice(-2), ['added a', 'added b'])
        assert.equal(await kept.answer, {
          data: { first: { name: 'a' }, call: true, second: { name: 'b' } },
        })
        assert.equal(await kept.names(), ['a', 'b', 'old'])

        const cut = await interrupted(database, send, 10)
        assert.equal([await cut.stopped, (await cut.answer).data], [false, undefined])
        cut.open()
        // This waits for the row that the first try holds, and would clash with it had it been kept.
        assert.not((await cut.sendDirectly('mutation { add(name: "a") { name } }')).errors)
        assert.equal([await cut.names(), cut.log], [['a', 'old'], ['started']])
      } finally {
        await database.close()
      }
    })
  }
}

test.run()
