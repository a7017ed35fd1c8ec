import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { Miniflare } from 'miniflare'
import { ROOT } from './commands.js'

/** Bundles a fixture with the library's source, minified, and runs it in workerd. */
export function startWorker(fixture: string, d1Databases: string[] = []) {
  const { outputFiles } = buildSync({
    entryPoints: [join(import.meta.dirname, '..', 'fixtures', fixture)],
    tsconfig: join(ROOT, 'tsconfig.json'),
    nodePaths: [join(ROOT, 'test', 'integration', 'node_modules')],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return runWorker(outputFiles[0].text, { d1Databases })
}

export function runWorker(contents: string, options: object) {
  return new Miniflare({
    modules: [{ type: 'ESModule', path: 'worker.js', contents }],
    compatibilityDate: '2025-01-01',
    compatibilityFlags: ['enable_request_signal'],
    ...options,
    host: '127.0.0.1',
    // Or it would fetch this object from Cloudflare.
    cf: false,
  })
}
