import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Refusal } from '../refusal.js'

/** Whether a file would find a package. Its `exports` may hide every path, so this looks for its folder. */
export function isInstalled(name: string, file: string): boolean {
  const require = createRequire(file)
  if (require.resolve.paths(name)?.some((folder) => existsSync(join(folder, name)))) return true
  // Yarn's Plug'n'Play has no such folders.
  try {
    return !!require.resolve(name)
  } catch {
    return false
  }
}

export function assertInstalled(names: readonly string[]): void {
  const missing = names.filter((name) => !isInstalled(name, import.meta.url))
  if (!missing.length) return
  throw new Refusal(
    `Install the library and its peers in your project first:\n  npm install graphql-twofold ${missing.join(' ')}`,
  )
}
