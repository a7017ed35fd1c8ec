import { join, resolve } from 'node:path'
import type { LoadedModule } from './load/load-module.js'
import { isInstalled } from './load/packages.js'
import { limitsOf, omissionsOf, partitionNotes, typeNotes } from './plan/notes.js'
import type { Survey } from './plan/tables.js'
import { shown, wrapped } from './text.js'
import type { Driver } from './write/drivers.js'

export interface Request {
  readonly module: string
  readonly out: string
  readonly mutations: boolean
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length ? [[title, ...lines].join('\n  ')] : []
}

function forShell(path: string): string {
  return /^[\w./\\:-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`
}

function countsOf({ tables }: Survey): string {
  const views = tables.filter(({ model }) => model.isView).length
  return Object.entries({ table: tables.length - views, view: views })
    .flatMap(([noun, count]) => (count ? `${count} ${noun}${count > 1 ? 's' : ''}` : []))
    .join(' and ')
}

function mendNotes({ mended }: LoadedModule, { module, out }: Request): string[] {
  if (!mended) return []
  const faults = new Intl.ListFormat('en').format(mended.faults)
  return [
    `drizzle-kit left ${module} with ${faults}. A mended copy, ${join(out, 'tables.ts')}, takes its place.`,
  ]
}

/** What the command prints when it is done. */
export function reportOf(
  request: Request,
  loaded: LoadedModule,
  survey: Survey,
  driver: Driver,
): string {
  const { out, mutations } = request
  const { tables, omitted } = survey
  const server = join(out, 'server.ts')
  const missing = [...driver.packages, '@types/node', 'tsx'].filter(
    (name) => !isInstalled(name, resolve(server)),
  )
  const columns = tables.flatMap((table) =>
    omissionsOf(table).map(([key, reason]) => `${shown(table.exportName)}.${key}: ${reason}`),
  )
  return [
    `Wrote an API for ${countsOf(survey)} into ${out}.`,
    ...section('Left out:', [...omitted, ...columns]),
    ...section(
      'Notes:',
      [
        ...mendNotes(loaded, request),
        ...partitionNotes(tables),
        ...typeNotes(tables, join(out, 'context.ts')),
        ...tables.flatMap((table) => limitsOf(table, mutations)),
        'Whoever reaches the server can read every row, until you give its table an `allow`.',
        ...(mutations ? [`Nobody can write, until you fill in ${join(out, 'guards.ts')}.`] : []),
      ].flatMap((note) => wrapped(note).map((line, index) => (index ? `  ${line}` : line))),
    ),
    ...section('Start it:', [
      ...(missing.length ? [`npm install ${missing.join(' ')}`] : []),
      `DATABASE_URL=${driver.example} npx tsx ${forShell(server)}`,
    ]),
  ].join('\n\n')
}
