import type { TableModel } from '../model/table.js'
import { variantOf } from '../transactions/internals.js'
import type { Writer } from './builders.js'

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

/** With `prepare`, a database whose builders send their statements under the tables' names. */
export function naming({ names, isPostgres }: TableModel, database: Writer): Writer {
  if (!names || !isPostgres) return database
  const { session } = database as Writer & { readonly session: Session }
  const prepareQuery: Session['prepareQuery'] = (query, form, unnamed, ...rest) => ({
    execute: (...given) =>
      names.run(query.sql, (sql, name) =>
        session.prepareQuery({ ...query, sql }, form, name ?? unnamed, ...rest).execute(...given),
      ),
  })
  return variantOf(database, { session: variantOf(session, { prepareQuery }) })
}
