import { GraphQLError } from 'graphql'
import type { Prisma } from './generated/client.js'

export async function transaction<Context extends { db: Prisma.TransactionClient }>(
  run: (context: Context) => Promise<void>,
  context: Context,
): Promise<void> {
  let isCommitting = false
  try {
    await context.db.$transaction(async (db) => {
      await run(Object.assign(Object.create(context), context, { db }))
      // This fails if a resolver caught a database error, or a deferred constraint is broken.
      await db.$executeRaw`SET CONSTRAINTS ALL IMMEDIATE`
      isCommitting = true
    })
  } catch (error) {
    if (!isCommitting) throw error
    throw new GraphQLError('The commit got no answer, so this operation may have been kept.', {
      originalError: error as Error,
      extensions: { code: 'OUTCOME_UNKNOWN' },
    })
  }
}
