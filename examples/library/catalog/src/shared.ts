import { abstractOf, dateTime, interfaceOf, obj, query, string } from 'graphql-twofold'
import type { Context } from './model.js'

export const Named = interfaceOf<{ name: string }>('Named').fields(() => ({ name: query(string) }))

export const Dated = abstractOf<{ added: Date }>().fields(() => ({ added: query(dateTime) }))

export const MissingType = obj<{ reason: string }>('Missing').fields(() => ({
  reason: query(string),
}))

/** A field for any type. */
export const reader = query(string, {
  resolve: (_source: unknown, _args, { context }: { context: Context }) => context.reader,
})

/** A field for any type that has a `name` member. */
export const title = query(string, { name: 'title' })

/** A description left unfinished, for an app to give its fields. */
export const noticeBuilder = obj<{ name: string }>('Notice').context<Context>().implements(Named)
