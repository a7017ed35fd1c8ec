import { byStatements, controlOf, type Driver, transactionObject } from './driver.js'

interface Client {
  transaction(work: (client: object) => Promise<void>): Promise<unknown>
}

const STAND_INS = {
  client: { transaction: (work: (client: object) => unknown): unknown => work({}) },
}

/** PGlite holds back every other statement for as long as the function of its `transaction` runs. */
export const pglite: Driver<Client> = {
  dialect: 'postgres',
  needsTurns: () => false,
  async connect(session) {
    const database = await transactionObject(session, STAND_INS, {})
    const release = await new Promise<() => void>((connected, failed) => {
      function hold(client: object): Promise<void> {
        database.session.client = client
        return new Promise((done) => connected(done))
      }
      session.client.transaction(hold).catch(failed)
    })
    const send = controlOf(database)
    return {
      ...byStatements(database),
      async begin(modes, settings) {
        if (modes) await send(`set transaction ${modes}`)
        if (settings) await send(settings)
      },
      release: () => release(),
    }
  },
}
