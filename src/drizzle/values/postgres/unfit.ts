import { GraphQLError } from 'graphql'
import { hasCause } from '../../../support/causes.js'
import type { TableModel } from '../../model/table.js'

/** A data exception or a syntax error, while PostgreSQL read a parameter and before it ran anything. */
function isUnreadParameter({ code, where }: { code?: unknown; where?: unknown }): boolean {
  return /^(22|42601)/.test(String(code)) && /portal.* parameter \$\d/.test(String(where))
}

/**
 * We test a value of a type that we know before we send it. A codec may let through what its custom
 * type cannot hold, as `int` does for a domain over `smallint`, and only the database can tell.
 */
export function blamingUnfitValue(model: TableModel, error: unknown): unknown {
  if (!model.hasGivenTypes || !hasCause(error, isUnreadParameter)) return error
  const blamed = new GraphQLError('A value does not fit the type of its column.', {
    extensions: { code: 'BAD_USER_INPUT' },
  })
  return Object.defineProperty(blamed, 'cause', { value: error, configurable: true })
}
