// One small schema for every driver. Its resolvers use both tables and statements of their own.
import { eq, sql } from 'drizzle-orm'
import * as postgres from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { left, right } from 'fp-ts/lib/Either.js'
import {
  afterCommit,
  boolean,
  eitherOf,
  executor,
  fold,
  int,
  list,
  mutation,
  nullable,
  obj,
  query,
  string,
} from 'graphql-twofold'
import { tablesIn, transactionsIn } from 'graphql-twofold/drizzle'
import { asJson, sleep } from '../../support/results.js'

const tableIn = (table, { text, integer }) =>
  table('accounts', { name: text('name').primaryKey(), balance: integer('balance').notNull() })

/** What the manual had before `transactionsIn`. */
export const ONE_LINE = {
  transaction: (run, context) => context.db.transaction((db) => run({ ...context, db })),
}

export async function bankOn(
  { db, run, isPostgres },
  { options, table } = {} as Record<string, object>,
) {
  const accounts = isPostgres
    ? tableIn(postgres.pgTable, postgres)
    : tableIn(sqlite.sqliteTable, sqlite)
  const Accounts = tablesIn((context) => context.db, table)(accounts)
  const named = (name) => eq(accounts.name, name)
  const insert = (db, name) => db.insert(accounts).values({ name, balance: 0 })
  const raw = async (db, text) => await db[isPostgres ? 'execute' : 'run'](sql.raw(text))
  const succeeds = (work) =>
    Promise.resolve(work).then(
      () => true,
      () => false,
    )
  const name = { name: string }

  const AccountType = Accounts.obj('Account').fields(() => ({
    ...Accounts.fields('name', 'balance'),
    sql: query(nullable(boolean), {
      args: { text: string },
      resolve: (_, { text }, { context }) => raw(context.db, text).then(() => true),
    }),
    deposit: mutation(AccountType, {
      args: { amount: int },
      resolve: async (account, { amount }, ctx) => {
        await ctx.context.beforeWrite?.()
        afterCommit(ctx, () => ctx.context.log?.push(`deposited ${amount}`))
        return Accounts.update(account, { balance: account.balance + amount }, ctx.context)
      },
    }),
  }))
  const TakenType = obj('Taken').fields(() => ({ name: query(string) }))

  const RootType = obj('Root').fields(() => ({
    account: query(nullable(AccountType), {
      args: name,
      resolve: (_, { name }, { context }) => Accounts.find(name, context),
    }),
    names: query(list(string), {
      resolve: async (_, __, { context }) => {
        await sleep()
        return (await context.db.select().from(accounts)).map(({ name }) => name).sort()
      },
    }),
    add: mutation(AccountType, {
      args: name,
      resolve: async (_, { name }, ctx) => {
        ctx.context.log?.push('started')
        afterCommit(ctx, () => ctx.context.log?.push(`added ${name}`))
        return (await insert(ctx.context.db, name).returning())[0]
      },
    }),
    tryAdd: mutation(boolean, {
      args: name,
      resolve: (_, { name }, { context }) => succeeds(insert(context.db, name)),
    }),
    addOrSay: mutation(eitherOf('Added', TakenType, AccountType), {
      args: name,
      resolve: async (_, { name }, { context }) =>
        (await succeeds(insert(context.db, name))) ? right({ name, balance: 0 }) : left({ name }),
    }),
    tryAddNested: mutation(boolean, {
      args: name,
      resolve: (_, { name }, { context }) =>
        succeeds(
          (async () =>
            context.db.transaction((db) =>
              isPostgres ? insert(db, name) : insert(db, name).run(),
            ))(),
        ),
    }),
    trySql: mutation(boolean, {
      args: { text: string },
      resolve: (_, { text }, { context }) => succeeds(raw(context.db, text)),
    }),
    call: mutation(boolean, {
      resolve: async (_, __, ctx) => (await ctx.context.call(ctx)) ?? true,
    }),
    fail: mutation(boolean, { resolve: () => Promise.reject(new Error('Failed.')) }),
  }))

  const schemaWith = (given) => fold(RootType, given)
  const schema = schemaWith(options ?? transactionsIn('db'))
  await run('drop table if exists accounts')
  await run('create table accounts (name text primary key, balance integer not null)')
  await run(`insert into accounts values ('old', 10)`)
  return {
    schema,
    schemaWith,
    accounts,
    Accounts,
    send: async (source, members = {}) =>
      asJson(await executor(schema).execute(source, { context: { db, ...members } })),
    names: async () => (await db.select().from(accounts)).map(({ name }) => name).sort(),
    balance: async () => (await db.select().from(accounts).where(named('old')))[0].balance,
  }
}

/** A place at which a resolver waits until the test lets it go on. */
export function gate() {
  let open: () => void
  let arrive: () => void
  const opened = new Promise<void>((resolve) => {
    open = resolve
  })
  const reached = new Promise<void>((resolve) => {
    arrive = resolve
  })
  function pass() {
    arrive()
    return opened
  }
  return { open, reached, pass }
}
