import { type Driver, transactionObject } from './driver.js'

interface Client {
  readonly protocol: string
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

/** libsql. A server queues its writers, but a file or memory refuses a second one. */
export const libsql: Driver<Client> = {
  dialect: 'sqlite',
  needsTurns: ({ protocol }) => protocol === 'file',
  async connect(session) {
    const { client } = session
    const database = await transactionObject(session, STAND_INS, { client })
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
