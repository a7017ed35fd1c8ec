import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { Dictionary } from '../../support/data.js'
import { isInstalled } from './packages.js'

/** Imports a file through the project's own tsx, or else as the runtime does by itself. */
export async function importFile(file: string): Promise<Dictionary> {
  if (isInstalled('tsx', file)) await import(pathToFileURL(createRequire(file).resolve('tsx')).href)
  const { default: main, 'module.exports': _, ...named } = await import(pathToFileURL(file).href)
  // A module that was compiled to CommonJS has its exports there.
  return main?.__esModule ? { ...main } : { ...named, default: main }
}
