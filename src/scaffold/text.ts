// Names come from a database, so each passes through here on its way into source or a terminal.

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/

export const RESERVED_WORDS =
  `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof var void while with
  yield`.split(/\s+/)

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name)
}

/** A string literal on one line, with no character that is invisible or that steers a terminal. */
export function quoted(text: string): string {
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (each) => `\\u{${each.codePointAt(0)?.toString(16)}}`)
  return `'${escaped}'`
}

/** A name as it stands in a comment, in a message, or as the key of an object. */
export function shown(name: string): string {
  return isIdentifier(name) ? name : quoted(name)
}

export function memberOf(object: string, key: string): string {
  return isIdentifier(key) ? `${object}.${key}` : `${object}[${quoted(key)}]`
}

/** The lines of a sentence, with room for a margin within 100 columns. */
export function wrapped(text: string): string[] {
  return text.match(/\S.{0,95}(?= |$)|\S+/g) ?? []
}
