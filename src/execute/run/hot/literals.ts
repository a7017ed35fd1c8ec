// biome-ignore-all lint/suspicious/noAssignInExpressions: a short literal is a cheap one to copy.

type Source = Record<string, unknown>

/** Stores under `key` what `finish` makes of a member, or with no `member` of the source, and goes on. */
export type Literal<Place> = (
  key: string,
  member: string,
  finish: (value: unknown, source: unknown, place: Place) => unknown,
  next: (object: Source, source: Source, place: Place, last: unknown) => unknown,
) => (object: Source, source: Source, place: Place) => unknown

const COPIES = 256

/** The build writes this list out, so that each item is a literal of its own. pool.ts says why. */
export function literals<Place>(): Literal<Place>[] {
  return Array.from(
    { length: COPIES },
    (): Literal<Place> => (k, m, f, n) => (o, s, p) => n(o, s, p, (o[k] = f(m ? s[m] : s, s, p))),
  )
}
