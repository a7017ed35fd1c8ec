import { isThenable } from '../support/awaitable.js'
import { type Dictionary, isObject } from '../support/data.js'

/** One thing that is wrong with a description. */
export interface Problem {
  /** The type, field or argument, as it was written: `Post.like(count)`. */
  readonly where: string
  /** What is wrong, and how to mend it. */
  readonly message: string
}

/** What `fold` throws, and `tryFold` returns, for a description with problems. */
export class FoldError extends Error {
  override readonly name = 'FoldError'

  constructor(readonly problems: readonly Problem[]) {
    const lines = problems.map(({ where, message }) => `\n- ${where}: ${message}`)
    super(`The description cannot be folded:${lines.join('')}`)
  }
}

export type Report = (where: string, message: string) => void

export const IMPORT_CYCLE = 'If modules import each other, refer to it only inside a thunk.'

/** How engines say that a `const` was read before it was set, in ES modules and in CommonJS. */
const READ_TOO_EARLY = /^ReferenceError.*initializ|^TypeError.*(of undefined|undefined is not)/

/** Calls a user's thunk, which throws when it reads a `const` that an import cycle left unset. */
export function readThunk(thunk: unknown, where: string, report: Report): object | undefined {
  try {
    const value: unknown = typeof thunk === 'function' && thunk()
    if (isObject(value) && !isThenable(value)) return value
    report(where, 'needs a thunk: write () => ({ … }) for fields, and () => [ … ] for types.')
  } catch (error) {
    const mend = READ_TOO_EARLY.test(`${error}`) ? ' Call fold once every module has loaded.' : ''
    report(where, `its thunk threw "${error}".${mend}`)
  }
  return undefined
}

function describeWrongKind(value: unknown): string {
  if (value == null) return `${value}. ${IMPORT_CYCLE}`
  if (typeof value === 'function') return 'a class or function. Pass its description.'
  if (Array.isArray(value)) return 'an array. A list is written list(type).'
  if (Object.hasOwn(value, 'context')) return 'a builder. End it with .fields(() => ({ … })).'
  const { _tag, name, ofType, toConfig } = value as Dictionary
  if (ofType)
    return `graphql-js's ${value}. Write list(type) or nullable(type): a type is non-null by itself.`
  if (name && toConfig) {
    return `graphql-js's ${name}. Write existing(schema, '${name}') and foldOnto, from graphql-twofold/existing.`
  }
  const kind = /^twofold\.(interface|abstract|union|input|field|extension)$/.exec(String(_tag))?.[1]
  return `${kind ? `a description of the kind "${kind}"` : `a value of type ${typeof value}`}. Replace it.`
}

/** Reports a value that stands where a description of the kind `expected` should. */
export function reportWrongKind(
  value: unknown,
  expected: string,
  where: string,
  report: Report,
): void {
  report(where, `expected ${expected}, found ${describeWrongKind(value)}`)
}
