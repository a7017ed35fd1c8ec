// A user's project, outside the checkout, with the packed library and this folder's packages.
import { spawnSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { ROOT, run } from '../../runtimes/support/commands.js'
import { newFolder } from '../../runtimes/support/projects.js'

const PACKAGES = join(import.meta.dirname, '..', 'node_modules')

export const fixture = (name: string) =>
  readFileSync(join(import.meta.dirname, '..', 'fixtures', name), 'utf8')

let installed: string | undefined

/** Packs the build that is there, and lets npm install it, with its command. */
function library() {
  if (installed) return installed
  if (!existsSync(join(ROOT, 'dist', 'index.d.ts'))) throw new Error('Run `npm run build` first.')
  const source = newFolder('library-source')
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  writeFileSync(join(source, 'package.json'), JSON.stringify(manifest))
  cpSync(join(ROOT, 'dist'), join(source, 'dist'), { recursive: true })
  const tarball = join(source, run(source, ['npm', 'pack', '--silent']).trim())
  installed = newFolder('library')
  writeFileSync(join(installed, 'package.json'), '{}')
  run(installed, ['npm', 'install', '--offline', '--legacy-peer-deps', tarball])
  return installed
}

let candidates: string | undefined

/** Drizzle 1.0 and its kit, which must find each other by their own names. */
function drizzle1() {
  if (candidates) return candidates
  candidates = newFolder('drizzle-1')
  writeFileSync(join(candidates, 'package.json'), '{}')
  const packages = ['drizzle-orm', 'drizzle-kit'].map((name) => `${name}@1.0.0-rc.6`)
  run(candidates, ['npm', 'install', '--ignore-scripts', '--legacy-peer-deps', ...packages])
  return candidates
}

let projects = 0

export function newProject({ type = 'module', drizzle = '0.45', without = [] as string[] } = {}) {
  const folder = newFolder(`project-${++projects}`)
  const modules = join(folder, 'node_modules')
  for (const source of drizzle === '1.0' ? [library(), drizzle1()] : [library()]) {
    cpSync(join(source, 'node_modules'), modules, { recursive: true, verbatimSymlinks: true })
  }
  for (const below of ['', '.bin']) {
    for (const name of readdirSync(join(PACKAGES, below))) {
      if (name.startsWith('.') || without.includes(name)) continue
      const link = join(modules, below, name)
      if (!existsSync(link)) symlinkSync(join(PACKAGES, below, name), link)
    }
  }

  const project = {
    folder,
    has: (path: string) => existsSync(join(folder, path)),
    list: (path: string) => readdirSync(join(folder, path)).sort(),
    read: (path: string) => readFileSync(join(folder, path), 'utf8'),
    write(path: string, text: string) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), text)
    },
    replace(path: string, before: string, after: string) {
      const text = project.read(path)
      if (!text.includes(before)) throw new Error(`${path} does not have:\n${before}\n\n${text}`)
      project.write(
        path,
        text.replace(before, () => after),
      )
    },
    /** Runs our command, which may fail. */
    command(...words: string[]) {
      const command = join(modules, '.bin', 'graphql-twofold')
      return spawnSync(command, words, { cwd: folder, encoding: 'utf8', timeout: 120_000 })
    },
    scaffold(...words: string[]) {
      const { status, stdout, stderr } = project.command('scaffold', ...words)
      if (status !== 0) throw new Error(stderr)
      return stdout
    },
    /** Writes db/schema.ts. */
    pull(dialect: string, url: string) {
      const options = ['--dialect', dialect, '--url', url, '--out', 'db']
      run(folder, [join(modules, '.bin', 'drizzle-kit'), 'pull', ...options])
    },
    /** Throws with the compiler's errors. */
    typeCheck(file: string, ...flags: string[]) {
      const strict = ['--strict', '--noUncheckedIndexedAccess', '--skipLibCheck', ...flags]
      const target = ['--module', 'nodenext', '--target', 'es2022', '--types', 'node']
      run(folder, [join(modules, '.bin', 'tsc'), '--noEmit', ...strict, ...target, file])
    },
  }
  project.write('package.json', JSON.stringify({ type }))
  return project
}

export type Project = ReturnType<typeof newProject>
