import type { RequestListener } from 'node:http'
import { start } from '../../support/start.js'

/** Serves a subgraph or a gateway on loopback, for as long as the process that started it lives. */
export async function serve(
  createApp: () => RequestListener | Promise<RequestListener>,
): Promise<void> {
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'))
  const url = await start('npm run federation', createApp)
  if (process.send) process.send(url)
  else console.log(`Serving ${url}`)
}
