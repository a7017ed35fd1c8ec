// Races ours with one peer in this process, on each work that is named, and prints the times.
import { race } from '../support/measure.js'
import { DUELS, executorsFor, OPTIONS } from './executors.js'

const [state, ...names] = process.argv.slice(2)
// As in a bundle or a Worker, where the pool of literals cannot be refilled.
if (state === 'no refills') process.getBuiltinModule = undefined
if (state !== 'idle') globalThis.server = await (await import('./busy-server.js')).keepBusy(OPTIONS)

const times = {}
for (const name of names) {
  const { Ours, [DUELS[name].peer]: peer } = executorsFor(DUELS[name])
  times[name] = await race({ ours: Ours(), peer: peer() })
}
console.log(JSON.stringify(times))
