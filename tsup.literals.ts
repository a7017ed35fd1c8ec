// The executor's pool needs many copies of one function literal, and the source holds one.
// src/execute/run/hot/pool.ts says why.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Options } from 'tsup'
import { literals } from './src/execute/run/hot/literals.js'

const copies = literals()
const LIST = `[\n${copies.map((literal) => `  ${literal},\n`).join('')}]`

/** Writes the list out, both in the library and in the file that Node loads to refill the pool. */
export const copyLiterals: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'copy-literals',
  setup(build) {
    const { outdir = 'dist', outExtension } = build.initialOptions
    build.onLoad({ filter: /hot[\\/]literals\.ts$/ }, () => ({
      contents: `export function literals() { return ${LIST} }`,
    }))
    if (outExtension?.['.js'] === '.cjs') {
      build.onLoad({ filter: /hot[\\/]reload\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace('import.meta.url', '__filename'),
        loader: 'ts',
      }))
    }
    build.onEnd(() => {
      mkdirSync(outdir, { recursive: true })
      writeFileSync(
        join(outdir, 'twofold-literals.cjs'),
        `'use strict'\nmodule.exports = ${LIST}\n`,
      )
    })
  },
}
