import type { Position } from '../state.js'
import type { Literal } from './literals.js'

/** The build puts it beside our other files. It holds the list of literals.ts, and nothing else. */
const FILE = './twofold-literals.cjs'

interface Require {
  (path: string): Literal<Position>[]
  resolve(path: string): string
  readonly cache: Record<string, unknown>
}

/** The little that we ask of Node, where we find it. */
interface Process {
  readonly versions?: { readonly deno?: string }
  getBuiltinModule?(name: 'module'): { createRequire(from: string): Require }
}

/**
 * Loads the file of literals once more, which gives literals that have met nothing yet. Nothing
 * keeps the module, so it is collected with the last chain that uses it. Gives none in a bundle,
 * in a Worker or before Node 20.16.
 */
export function reloadLiterals(): Literal<Position>[] {
  const { process } = globalThis as { process?: Process }
  try {
    // Deno would ask its user for permission to look for the file.
    if (!process?.getBuiltinModule || process.versions?.deno) return []
    const load = process.getBuiltinModule('module').createRequire(import.meta.url)
    const path = load.resolve(FILE)
    const fresh = load(path)
    delete load.cache[path]
    return fresh
  } catch {
    return []
  }
}
