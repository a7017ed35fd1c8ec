import type { TableModel } from '../model/table.js'
import { variantOf } from '../transactions/internals.js'
import type { Runnable } from './builders.js'

interface Query {
  readonly sql: string
}

interface Prepared {
  execute(...given: unknown[]): Promise<unknown>
}

/** The name is the third parameter in drizzle-orm 0.45 and in 1.0. */
interface Session {
  prepareQuery(query: Query, form: unknown, name: unknown, ...rest: unknown[]): Prepared
}

/** With `prepare`, makes a builder send its statement under one of the tables' names. */
export function named({ names, isPostgres }: TableModel, builder: Runnable): Runnable {
  if (!names || !isPostgres) return builder
  const { session } = builder as Runnable & { readonly session: Session }
  const prepareQuery: Session['prepareQuery'] = (query, form, unnamed, ...rest) => ({
    execute: (...given) =>
      names.run(query.sql, (sql, name) =>
        session.prepareQuery({ ...query, sql }, form, name ?? unnamed, ...rest).execute(...given),
      ),
  })
  return Object.assign(builder, { session: variantOf(session, { prepareQuery }) })
}
