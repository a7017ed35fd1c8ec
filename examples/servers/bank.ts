// The description that every server in this folder folds.
import { int, mutation, obj, query, string } from 'graphql-twofold'

export interface Context {
  readonly user: string
}

class Account {
  balance = 0

  /** Reads, waits and writes, so two deposits that overlapped would lose one. */
  async deposit({ amount }: { amount: number }) {
    const before = this.balance
    await new Promise((resolve) => setTimeout(resolve, 1))
    this.balance = before + amount
    return this.balance
  }

  empty() {
    this.balance = 0
    return this.balance
  }
}

class Bank {
  account = new Account()
}

const AccountType = obj('Account', Account).fields(() => ({
  balance: query(int),
  deposit: mutation(int, { args: { amount: int } }),
  empty: mutation(int),
}))

export const BankType = obj('Bank', Bank)
  .context<Context>()
  .fields(() => ({
    account: query(AccountType),
    user: query(string, { resolve: (_bank, _args, { context }) => context.user }),
  }))

/** Believes a header. A real server would check a session or a token here. */
export function contextFor(header: unknown): Context {
  return { user: typeof header === 'string' ? header : 'guest' }
}
