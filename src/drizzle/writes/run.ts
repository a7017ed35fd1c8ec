import type { SQL } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { hasTransactions } from '../transactions/drivers/drivers.js'
import { primaryOf } from '../transactions/internals.js'
import { atomically } from '../transactions/transact.js'
import { inTurn } from '../transactions/turns.js'
import type { Returning, Runnable, Writer } from './builders.js'
import { explained } from './errors/explain.js'
import { checkLater, timingOf } from './later-check.js'
import { named } from './naming.js'
import { fieldsOf, rowOf } from './returning.js'

/** One statement that writes. */
export interface Write {
  readonly model: TableModel
  readonly build: (database: Writer) => Returning
  /** What each written row must meet afterwards. */
  readonly check?: SQL | undefined
}

export function writerOf(model: TableModel, context: unknown): Writer {
  return primaryOf(model.databaseOf(context)) as unknown as Writer
}

function statementOf({ model, build, check }: Write, database: Writer): Runnable {
  return build(database).returning(fieldsOf(model, database, check))
}

function rowsOf({ model }: Write, results: readonly Dictionary[], database: Writer): Dictionary[] {
  return results.map((result) => rowOf(model, result, database))
}

async function send(write: Write, database: Writer, onSent?: () => void): Promise<Dictionary[]> {
  const statement = named(write.model, statementOf(write, database))
  const results = await inTurn(database, () => {
    const sent = statement.execute()
    onSent?.()
    return sent
  })
  return rowsOf(write, results, database)
}

async function runOne(write: Write, database: Writer, onSent?: () => void): Promise<Dictionary[]> {
  const { model, build, check } = write
  const timing = check && timingOf(model, database, check)
  if (!check || timing === 'in the statement') return send(write, database, onSent)
  return atomically(database, async (inner) => {
    const rows = await send(timing === 'both' ? write : { model, build }, inner)
    await checkLater(model, inner, check, rows)
    return rows
  })
}

/** Keeps all of the writes or none, and gives their rows. `onSent` is called only for a single one. */
export async function runAll(
  writes: readonly Write[],
  database: Writer,
  onSent?: () => void,
): Promise<Dictionary[]> {
  const [first, second] = writes
  if (!first) return []
  if (!second) return runOne(first, database, onSent)
  if (database.batch && !hasTransactions(database)) {
    const results = await database.batch(writes.map((write) => statementOf(write, database)))
    return writes.flatMap((write, index) => rowsOf(write, results[index] ?? [], database))
  }
  return atomically(database, async (inner) => {
    const rows: Dictionary[][] = []
    for (const write of writes) rows.push(await runOne(write, inner))
    return rows.flat()
  })
}

/** `runAll`, whose failure is explained by the values that were to be written. */
export function run(
  writes: readonly Write[],
  model: TableModel,
  values: readonly Dictionary[],
  context: unknown,
  onSent?: () => void,
): Promise<Dictionary[]> {
  const database = writerOf(model, context)
  return explained({ model, values, database }, runAll(writes, database, onSent))
}
