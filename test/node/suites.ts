import { execFileSync } from 'node:child_process'
import { ROOT } from '../support/compiler.js'

/** Runs the suites of test/http/ on a host of the listener, and gives their report. */
export function runSuitesOn(host: string, ...leftOut: string[]) {
  // body-limit watches the stream of a `Request` itself, so http-suites.test.ts restates its cases.
  const words = ['test/http/', '!types', '!body-limit', ...leftOut]
  return execFileSync(process.execPath, [...process.execArgv, 'test/run.ts', ...words], {
    cwd: ROOT,
    encoding: 'utf8',
    env: {
      ...process.env,
      TSX_TSCONFIG_PATH: 'test/node/tsconfig.listener.json',
      OVER_SOCKETS: 'yes',
      LISTENER_HOST: host,
    },
  })
}
