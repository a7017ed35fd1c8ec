import { lstatSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Refusal } from '../refusal.js'

const MOST_NAMED = 5

function assertFree(paths: readonly string[]): void {
  // A link that leads nowhere is there too.
  const taken = paths.filter((path) => lstatSync(path, { throwIfNoEntry: false }))
  if (!taken.length) return
  const more = taken.length > MOST_NAMED ? [`and ${taken.length - MOST_NAMED} more`] : []
  const lines = [...taken.slice(0, MOST_NAMED), ...more].map((line) => `  ${line}\n`)
  throw new Refusal(
    `Nothing was written, since these files exist:\n${lines.join('')}Choose another folder with --out, and take from there what you need.`,
  )
}

/** Writes the files below a folder, or none if one of them exists. */
export function save(folder: string, files: ReadonlyMap<string, string>): void {
  const entries = Array.from(files, ([name, text]) => [join(folder, name), text] as const)
  try {
    assertFree(entries.map(([path]) => path))
    for (const [path] of entries) mkdirSync(dirname(path), { recursive: true })
    for (const [path, text] of entries) writeFileSync(path, text, { flag: 'wx' })
  } catch (error) {
    if (error instanceof Refusal) throw error
    throw new Refusal(`Cannot write into ${folder}: ${(error as Error).message}`)
  }
}
