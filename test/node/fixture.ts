import { EventEmitter, on, once } from 'node:events'
import { fold, int, mutation, obj, query, signalOf, string, subscription } from 'graphql-twofold'

/** A schema whose work waits for `release`, and which logs how its transactions end. */
export function waitingSchema() {
  const events = new EventEmitter().setMaxListeners(0)
  const log = []
  const note = (name) => log.push(name) && events.emit(name)
  const Root = obj('Root').fields(() => ({
    text: query(string, { args: { length: int }, resolve: (_, { length }) => 'é'.repeat(length) }),
    save: mutation(int, {
      async resolve(_, __, ctx) {
        events.emit('started')
        await once(events, 'release', { signal: signalOf(ctx) })
        return 1
      },
    }),
    saveAtOnce: mutation(int, { resolve: () => 1 }),
    ticks: subscription(int, {
      subscribe() {
        setTimeout(() => events.emit('started'))
        return on(events, 'tick')
      },
      resolve: ([n]) => n,
    }),
  }))
  const transaction = (run, context) =>
    run(context).then(
      () => note('commit'),
      () => note('rollback'),
    )
  async function untilSources(count) {
    while (events.listenerCount('tick') !== count) await new Promise(setImmediate)
  }
  return { schema: fold(Root, { transaction }), events, log, untilSources }
}

export async function started(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return `http://127.0.0.1:${server.address().port}`
}
