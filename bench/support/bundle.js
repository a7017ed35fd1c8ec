import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

export const BENCH = join(import.meta.dirname, '..')

/** Writes a file into the benchmarks' scratch folder, and gives its path. */
export function scratchFile(name, text) {
  const folder = join(BENCH, '.work')
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

/** Bundles module text whose imports resolve from bench/. */
export function bundle(contents, options = {}) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: BENCH },
    absWorkingDir: BENCH,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    tsconfigRaw: {},
    ...options,
  })
  return outputFiles[0].text
}

export function gzippedKilobytes(text) {
  return gzipSync(text, { level: 9 }).length / 1000
}
