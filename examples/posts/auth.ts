import { GraphQLError } from 'graphql'
import type { Middleware } from 'graphql-twofold'
import type { Context, User } from './model.js'

/** It is taken on trust. A public server would check a session or a token in its place. */
export const USER_HEADER = 'x-user'

export function signedIn({ user }: Context): User {
  if (user) return user
  throw new GraphQLError(`Sign in first: send a user's number, as in "${USER_HEADER}: 1".`, {
    extensions: { code: 'UNAUTHENTICATED' },
  })
}

/** Guards each field with `meta.auth`: 'user' admits any user, and 'self' the one it is called on. */
export const auth: Middleware<Context> = (next, { meta, context, source }) => {
  if (!meta.auth) return next()
  const user = signedIn(context)
  if (meta.auth !== 'user' && (source as User).id !== user.id) {
    throw new GraphQLError('Only that user may do this.', { extensions: { code: 'FORBIDDEN' } })
  }
  return next()
}
