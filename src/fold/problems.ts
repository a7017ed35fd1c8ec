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

/** Calls a user's thunk, which throws when it reads a `const` that an import cycle left unset. */
export function readThunk(thunk: unknown, where: string, report: Report): object | undefined {
  try {
    const value: unknown = typeof thunk === 'function' && thunk()
    if (value && typeof value === 'object') return value
    report(where, 'needs a thunk: write () => ({ … }) for fields, and () => [ … ] for types.')
  } catch (error) {
    report(where, `its thunk threw "${error}". Call fold once every module has loaded.`)
  }
  return undefined
}

/** Reports a value that stands where a description of the kind `expected` should. */
export function reportMisfit(
  value: unknown,
  expected: string,
  where: string,
  report: Report,
): void {
  const cause =
    value == null
      ? `${value}. ${IMPORT_CYCLE}`
      : typeof value === 'function'
        ? 'a class or function. Pass its description.'
        : Object.hasOwn(value, 'context')
          ? 'a builder. End it with .fields(() => ({ … })).'
          : 'something else. Replace it.'
  report(where, `expected ${expected}, found ${cause}`)
}

export function checkFunctions(
  values: unknown,
  option: string,
  where: string,
  report: Report,
): void {
  if (!values || (Array.isArray(values) && values.every((each) => typeof each === 'function')))
    return
  report(where, `${option} holds something that is no function. ${IMPORT_CYCLE}`)
}
