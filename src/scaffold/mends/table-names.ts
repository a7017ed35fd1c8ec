import { camelCase, wordsOf } from '../plan/words.js'
import { RESERVED_WORDS } from '../text.js'
import { freeNamesOf, importedIn } from './source.js'

const DECLARATION = /^(export const )("[^"\n]+"|\w+)(?= = (?:\w+(?:Table|View)|\w+\.table)[(.])/gm
const USE =
  /(?<=foreignColumns: \[(?:[^\]\n]*, )?|\.references\(\(\)(?:: \w+)? => )("[^"\n]+"|\w+)/g

/** It names a constant after its table, though that be `class`, `"2fa"`, or an import such as `index`. */
export function renameTables(source: string): string {
  const taken = new Set([...RESERVED_WORDS, ...importedIn(source), 'unknown'])
  const identifiers = freeNamesOf(source)
  const renamed = new Map<string, string>()
  const declared = source.replace(DECLARATION, (whole, start: string, name: string) => {
    if (!name.startsWith('"') && !taken.has(name)) return whole
    renamed.set(name, identifiers.take(camelCase([...wordsOf(name, 'table'), 'table'])))
    return start + renamed.get(name)
  })
  return renamed.size ? declared.replace(USE, (name) => renamed.get(name) ?? name) : source
}
