import { Namespace } from '../plan/namespace.js'
import { quoted } from '../text.js'

function namesIn(source: string, pattern: RegExp): Set<string> {
  return new Set(source.match(pattern)?.flatMap((text) => text.match(/[\w$]+/g) ?? []))
}

export function importedIn(source: string): Set<string> {
  return namesIn(source, /^\s*import [^;'"]*(?=from)/gm)
}

/** It may hold more than is declared, so that no mend takes a user's own name for a fault. */
export function declaredIn(source: string): Set<string> {
  const declared = namesIn(source, /\b(const|let|var|function|enum) (\{[^}]*\}|\[.*?\]|[\w$]+)/g)
  return new Set([...importedIn(source), ...declared])
}

/** Gives names that are no word of the source. */
export function freeNamesOf(source: string): Namespace {
  return new Namespace(source.match(/[\w$]+/g) ?? [])
}

export function withImport(source: string, name: string, path: string): string {
  if (importedIn(source).has(name)) return source
  return `import { ${name} } from ${quoted(path)}\n${source}`
}
