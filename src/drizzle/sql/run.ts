import type { Awaitable } from '../../support/awaitable.js'
import type { TableModel } from '../model/table.js'
import { inTurn } from '../transactions/turns.js'
import { blamingUnfitValue } from '../values/postgres/unfit.js'
import type { Database, Session } from './database.js'
import type { Values } from './outputs.js'
import type { Traffic } from './traffic.js'
import type { Writer } from './writer.js'

// Statements go to Drizzle's session, so its logger sees them. They say nothing of their tables, so
// its cache leaves them alone: it could not know what a scope's subquery reads, or what was undone.

export interface Connection {
  readonly database: Database
  /** The statement is part of a query operation, so a replica may answer it. */
  readonly mayLag: boolean
  readonly traffic?: Traffic | undefined
}

function sessionOf({ database, mayLag }: Connection): Session {
  if (!database.$primary) return database.session
  // Before drizzle-orm 1.0, only a select shows which replica the user's function picks.
  return mayLag ? (database.$replica ?? database.select({})).session : database.$primary.session
}

const asTheyAre = (rows: Values[]): Values[] => rows

export function run(
  connection: Connection,
  model: TableModel,
  writer: Writer,
  text: string,
): Awaitable<Values[]> {
  const { database } = connection
  const { isPostgres, names } = model
  const session = sessionOf(connection)
  if (!isPostgres) {
    const statement = writer.toSql(text)
    return inTurn(database, () => (session.values ?? session.arrays).call(session, statement))
  }
  function send(sql: string, name?: string): Promise<Values[]> {
    const query = { sql, params: writer.parameters, typings: writer.typings }
    const prepared =
      'casing' in database.dialect
        ? session.prepareQuery(query, undefined, name, true, asTheyAre)
        : // drizzle-orm 1.0
          session.prepareQuery(query, 'arrays', name ?? false)
    return prepared.execute()
  }
  const sent = inTurn(database, () => (names ? names.run(text, send) : send(text)))
  if (!model.hasGivenTypes) return sent
  return Promise.resolve(sent).catch((error) => {
    throw blamingUnfitValue(model, error)
  })
}
