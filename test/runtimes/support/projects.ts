// Everything is built and installed outside the checkout, where none of its packages resolve.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ROOT, run } from './commands.js'

const scratch = mkdtempSync(join(tmpdir(), 'twofold-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

export function newFolder(name: string) {
  const folder = join(scratch, name)
  mkdirSync(folder)
  return folder
}

function lazy<Value>(make: () => Value) {
  let value: Value | undefined
  return () => {
    value ??= make()
    return value
  }
}

/** A copy of the working tree, or of a folder in it, less what git ignores. */
export function snapshot(name: string, source = ROOT) {
  const folder = newFolder(name)
  const listing = run(source, [
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ])
  for (const path of listing.split('\0')) {
    if (path && existsSync(join(source, path))) cpSync(join(source, path), join(folder, path))
  }
  return folder
}

export const tarball = lazy(() => {
  const folder = snapshot('pack')
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'))
  run(folder, ['npm', 'pack'])
  return join(folder, readdirSync(folder).find((name) => name.endsWith('.tgz')) as string)
})

/** `name@version`, as the root has it installed. */
export function locked(name: string) {
  const manifest = readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8')
  return `${name}@${JSON.parse(manifest).version}`
}

/** An empty folder after `npm install`, with the fixtures copied in. */
export function install(name: string, ...packages: string[]) {
  const folder = newFolder(name)
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  run(folder, ['npm', 'install', ...packages])
  cpSync(join(import.meta.dirname, '..', 'fixtures'), folder, { recursive: true })
  return folder
}

/** A user's project with the tarball and graphql 16. */
export const project = lazy(() =>
  install('project', tarball(), ...['graphql', 'io-ts', 'fp-ts', 'zod'].map(locked)),
)

/** The same with Drizzle, which the first lacks so as to show that nothing else needs it. */
export const drizzleProject = lazy(() =>
  install(
    'drizzle-project',
    tarball(),
    ...['graphql', 'io-ts', 'fp-ts', 'drizzle-orm'].map(locked),
  ),
)
