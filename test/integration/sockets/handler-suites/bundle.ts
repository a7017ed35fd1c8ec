import { join } from 'node:path'
import { build } from 'esbuild'

const STAND_INS = {
  uvu: 'collector.ts',
  'graphql-twofold/http': 'socket-as-handler.ts',
}

/** Bundles a file that imports suites.ts, with the stand-ins in place. */
export async function bundleSuites(entry: string, options) {
  const standIns = {
    name: 'stand-ins',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^(uvu|graphql-twofold\/http)$/ }, ({ path }) => ({
        path: join(import.meta.dirname, STAND_INS[path]),
      }))
      // The suites need only this of it, and its other executors do not run in a Worker.
      onLoad({ filter: /support\/results\.ts$/ }, () => ({
        contents: 'export const sleep = (time) => new Promise((end) => setTimeout(end, time))',
      }))
    },
  }
  const { outputFiles } = await build({
    entryPoints: [entry],
    tsconfig: join(import.meta.dirname, '../../../../tsconfig.json'),
    nodePaths: [join(import.meta.dirname, '../../node_modules')],
    bundle: true,
    write: false,
    ignoreAnnotations: true,
    mainFields: ['module', 'main'],
    plugins: [standIns],
    ...options,
  })
  return outputFiles[0].text
}
