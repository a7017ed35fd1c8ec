import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { Dictionary } from '../../support/data.js'
import { type Mended, mend } from '../mends/mend.js'
import { snapshotBeside } from '../mends/snapshot.js'
import { Refusal } from '../refusal.js'
import { importFile } from './import-file.js'
import { isInstalled } from './packages.js'

export interface LoadedModule {
  readonly file: string
  readonly exports: Dictionary
  /** Present when the module has faults of drizzle-kit's, and a mended copy was loaded. */
  readonly mended: Mended | undefined
}

const RELATIVE_IMPORT = /\b(from|import)\s*\(?["']\./
const COPY_PREFIX = `scaffold-${process.pid}-`

function adviceFor(error: NodeJS.ErrnoException, file: string): string {
  if (error.message === 'unknown is not defined') {
    return `drizzle-kit pull writes unknown(…) for a type that it does not know. Give each such column a type, as in:
  const bytea = customType<{ data: Buffer }>({ dataType: () => 'bytea' })`
  }
  if (/\.[cm]?tsx?$/.test(file) && !isInstalled('tsx', file)) {
    return 'To load TypeScript, install tsx in your project:\n  npm install --save-dev tsx'
  }
  if (/MODULE_NOT_FOUND/.test(`${error.code}`)) return 'Install what it imports, or mend the path.'
  return 'The module is run to find its tables. Mend it, or name one that only declares tables.'
}

/** The copy lies beside the module for a moment, where it finds the same packages. */
async function importCopy(file: string, source: string): Promise<Dictionary> {
  const copy = join(dirname(file), COPY_PREFIX + basename(file))
  writeFileSync(copy, source, { flag: 'wx' })
  try {
    return await importFile(copy)
  } finally {
    rmSync(copy)
  }
}

/** The copy's line numbers are not those of the user's file, so a message shows the line itself. */
function aboutOriginal(message: string, copy: string): string {
  const place = new RegExp(`(?<=${COPY_PREFIX}[^:\\n]*):(\\d+):\\d+(.*)`, 'g')
  return message
    .replace(place, (_, line: string, rest: string) => {
      return `${rest}\n  ${copy.split('\n')[Number(line) - 1]?.trim()}`
    })
    .replaceAll(COPY_PREFIX, '')
}

export async function loadModule(path: string): Promise<LoadedModule> {
  const file = resolve(path)
  const found = statSync(file, { throwIfNoEntry: false })
  if (!found) throw new Refusal(`There is no file ${path}.`)
  if (!found.isFile())
    throw new Refusal(`${path} is a folder. Name a file that exports the tables.`)
  const source = readFileSync(file, 'utf8')
  // In another folder, a copy would not find what it imports.
  const mended = RELATIVE_IMPORT.test(source) ? undefined : mend(source, snapshotBeside(file))
  try {
    const exports = await (mended ? importCopy(file, mended.source) : importFile(file))
    return { file, exports, mended }
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown))
    const message = mended ? aboutOriginal(error.message, mended.source) : error.message
    const reason = message.replace(/^/gm, '  ')
    throw new Refusal(`${path} does not load:\n${reason}\n${adviceFor(error, file)}`)
  }
}
