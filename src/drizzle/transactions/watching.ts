import { type Session, variantOf } from './internals.js'

/** Decides when a statement is sent, and sees what comes of it. */
export type Watcher = (text: string, send: () => unknown) => unknown

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>

// SQLite's `execute` calls one of its other four.
const SENDING = { postgres: ['execute', 'all'], sqlite: ['run', 'all', 'get', 'values'] }

/** Drizzle's cache would show a row to others though it is undone, or is another tenant's. */
function keepOutOfCache(prepared: { queryMetadata?: { type: string } | undefined }): void {
  if (prepared.queryMetadata?.type === 'select') prepared.queryMetadata = undefined
}

/** Passes each statement of a transaction's own session through `watcher`. */
export function watchStatements(
  session: Session,
  dialect: keyof typeof SENDING,
  watcher: Watcher,
): void {
  const makers = session as unknown as Methods
  for (const maker of ['prepareQuery', 'prepareRelationalQuery']) {
    const make = makers[maker]
    if (!make) continue
    makers[maker] = (query, ...rest) => {
      const prepared = make.call(session, query, ...rest) as Methods
      keepOutOfCache(prepared)
      const watched = variantOf(prepared, {})
      const text = (query as { sql: string }).sql
      for (const method of SENDING[dialect]) {
        const send = prepared[method]
        if (send) watched[method] = (...args) => watcher(text, () => send.apply(prepared, args))
      }
      return watched
    }
  }
}
