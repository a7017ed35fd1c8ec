import { buildSchema } from 'graphql'
import { FoldError, obj } from 'graphql-twofold'
import { foldOnto } from 'graphql-twofold/existing'

/** A schema from SDL, with resolvers by `Type.field`. */
export function oldSchema(sdl: string, resolvers = {}) {
  const schema = buildSchema(sdl)
  for (const [place, resolve] of Object.entries(resolvers)) {
    const [type, field] = place.split('.')
    schema.getType(type).getFields()[field].resolve = resolve
  }
  return schema
}

export const rootOf = (fields = {}, name = 'Root') => obj(name).fields(() => fields)

export function problemsOnto(old, root, options?) {
  try {
    foldOnto(old, root, options)
    return []
  } catch (error) {
    if (!(error instanceof FoldError)) throw error
    return error.problems.map(({ where, message }) => `${where}: ${message}`)
  }
}
