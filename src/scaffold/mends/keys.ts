import type { Snapshot } from './snapshot.js'
import { declaredIn } from './source.js'

const FOREIGN_KEY =
  /^\tforeignKey\(\{\s+columns: .*\s+foreignColumns: \[("[^"\n]+"|[\w$]+).*\s+name: "(.*)"\s+\}\).*\r?\n/gm

/** The keys whose table was not pulled, or is taken for their own since it has the same name. */
function misledKeysIn(snapshot: Snapshot): string[] {
  return [...snapshot].flatMap(([holder, { foreignKeys }]) =>
    Object.entries(foreignKeys ?? {}).flatMap(([name, { schemaTo, tableTo }]) => {
      const target = `${schemaTo}.${tableTo}`
      const isNamesake = target !== holder && holder.endsWith(`.${tableTo}`)
      return schemaTo && (isNamesake || !snapshot.has(target)) ? name : []
    }),
  )
}

/** A key into another schema names a constant that is not there, or a table of the same name that is. */
export function dropOutsideKeys(source: string, snapshot: Snapshot): string {
  const declared = declaredIn(source)
  const outside = new Set(misledKeysIn(snapshot))
  return source.replace(FOREIGN_KEY, (key, target: string, name: string) => {
    const isKnown = declared.has(target) || key.includes(`columns: [${target}.`)
    return isKnown && !outside.has(name) ? key : ''
  })
}

/** For keys that run in a circle it imports `AnyPgColumn`, and then annotates nothing. */
export function annotateCircles(source: string): string {
  if (source.match(/\bAnyPgColumn\b/g)?.length !== 1 || !/^\tforeignKey\(/m.test(source))
    return source
  return source
    .replace('AnyPgColumn', 'PgTableExtraConfigValue')
    .replace(/^\}, \(table\) => \[/gm, '}, (table): PgTableExtraConfigValue[] => [')
}
