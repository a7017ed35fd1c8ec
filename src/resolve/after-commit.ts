import type { Ctx } from '../describe/call.js'
import { Agenda } from '../support/agenda.js'
import { AGENDA, type HasAgenda } from './contract.js'
import { hostOf } from './operation.js'

function agendaOf(ctx: Pick<Ctx, 'info'>): Agenda {
  const host = hostOf(ctx)
  const holder = (host ?? ctx.info) as HasAgenda
  const known = holder[AGENDA]
  if (known) return known
  const agenda = new Agenda()
  if (host && !host.signal().aborted) holder[AGENDA] = agenda
  // There is no transaction, and no end to wait for.
  else agenda.keep()
  return agenda
}

/**
 * Runs `work` once the operation's writes are kept, and never for a try that was undone. With no
 * transaction, it runs when the operation ends. The response waits for it, but a failure goes to the
 * server's `onError` alone. `work` gets the context with the database in place of the transaction.
 *
 * @example
 * resolve: (order, _, ctx) => afterCommit(ctx, ({ mailer }) => mailer.sendReceipt(order))
 */
export function afterCommit<Context>(
  ctx: Pick<Ctx<Context>, 'info' | 'context'>,
  work: (context: Context) => unknown,
): void {
  if (!ctx?.info || typeof work !== 'function') {
    throw new TypeError("Write afterCommit(ctx, work), with a resolver's ctx and a function.")
  }
  const agenda = agendaOf(ctx)
  agenda.add(() => work(agenda.outside(ctx.context) as Context))
}
