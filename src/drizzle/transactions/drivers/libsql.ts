import type { Database } from '../internals.js'
import { type Connection, type Driver, transactionObject } from './driver.js'

interface Client {
  readonly protocol: string
  execute(statement: string): Promise<{ readonly rows: readonly { readonly file?: string }[] }>
  executeMultiple(statements: string): Promise<void>
  transaction(mode: 'write'): Promise<{
    readonly closed: boolean
    commit(): Promise<void>
    executeMultiple(statements: string): Promise<void>
    rollback(): Promise<void>
    close(): void
  }>
}

const STAND_INS = {
  client: { transaction: (): object => ({ commit(): void {} }) },
}

function succeeds(client: Client, statement: string): Promise<boolean> {
  return client.execute(statement).then(
    () => true,
    () => false,
  )
}

const forgetful = /* @__PURE__ */ new WeakMap<Client, boolean>()

/**
 * Before 0.18, a client gives its connection away to a transaction, and with it a database in memory.
 * Only those releases keep a transaction open from one `execute` to the next.
 */
async function wouldForget(client: Client): Promise<boolean> {
  if (client.protocol !== 'file') return false
  if (!forgetful.has(client)) {
    const isInMemory = !(await client.execute('pragma database_list')).rows[0]?.file
    if (isInMemory) await client.execute('begin')
    forgetful.set(client, isInMemory && (await succeeds(client, 'commit')))
  }
  return forgetful.get(client) as boolean
}

function onTheClient(client: Client, database: Database): Connection {
  return {
    database,
    isInProcess: true,
    begin: () => client.execute('begin immediate'),
    commit: () => client.executeMultiple('commit'),
    rollback: () => client.execute('rollback'),
    wasUndone: () => succeeds(client, 'begin'),
    release() {},
  }
}

/** libsql. A server queues its writers, but a file or memory refuses a second one. */
export const libsql: Driver<Client> = {
  dialect: 'sqlite',
  needsTurns: ({ protocol }) => protocol === 'file',
  async connect(session) {
    const { client } = session
    const database = await transactionObject(session, STAND_INS, { client, tx: undefined })
    if (await wouldForget(client)) return onTheClient(client, database)
    const tx = await client.transaction('write')
    Object.assign(database.session, { tx })
    return {
      database,
      begin() {},
      // On a file, `commit` leaves a statement that failed unfinished, and that locks the tables.
      commit: () => (client.protocol === 'file' ? tx.executeMultiple('commit') : tx.commit()),
      rollback: () => tx.rollback(),
      wasUndone: () => tx.closed,
      release: () => tx.close(),
    }
  },
}
