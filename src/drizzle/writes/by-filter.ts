import type { SQL } from 'drizzle-orm'
import {
  GraphQLError,
  type GraphQLInputType,
  getNamedType,
  isInputObjectType,
  Kind,
  type ValueNode,
} from 'graphql'
import type { Ctx } from '../../describe/call.js'
import { coercedValuesOf } from '../../resolve/graphql-versions.js'
import { type Dictionary, isObject } from '../../support/data.js'
import { conditionOf, type Filter, givenIn } from '../filters/conditions.js'
import { assertOver } from '../filters/entries.js'
import { filterIn } from '../filters/filter.js'
import type { TableModel } from '../model/table.js'
import { allOf } from '../sql/conditions.js'
import { deleting } from './delete.js'
import { run } from './run.js'
import { conditionOver } from './target.js'
import { updateRows } from './update.js'

// In a read, what is empty or left out asks for nothing. In a write that would reach more rows than
// the client meant, so it is refused.

function isEmpty(value: unknown): boolean {
  return !givenIn(value).length
}

function hasEmptyPart(filter: Filter, value: unknown): boolean {
  if (isEmpty(value)) return true
  return givenIn(value).some(([key, given]) => {
    const entry = filter.entries().get(key)
    if (isEmpty(given)) return true
    if (!entry) return [given].flat().some((item) => hasEmptyPart(filter, item))
    if (entry.kind === 'toOne') return hasEmptyPart(entry.filter, given)
    return givenIn(given).some(([name, part]) => {
      if (entry.kind !== 'comparison') return name !== 'isEmpty' && hasEmptyPart(entry.filter, part)
      return Array.isArray(part)
        ? !part.length && name !== 'eq'
        : part === '' && entry.operators[name]?.takes === 'text'
    })
  })
}

/** GraphQL drops the field of a variable that has no value, so only the document shows it. */
function unsetVariableIn(filter: Filter, { info }: Ctx): string | undefined {
  const { variableValues, fieldNodes, parentType, fieldName } = info
  const values = coercedValuesOf(variableValues)
  function search(
    node: ValueNode,
    type: GraphQLInputType | undefined,
    isInFilter: boolean,
  ): string[] {
    const named = getNamedType(type)
    if (node.kind === Kind.VARIABLE) {
      return isInFilter && !Object.hasOwn(values, node.name.value) ? [node.name.value] : []
    }
    if (node.kind === Kind.LIST)
      return node.values.flatMap((item) => search(item, type, isInFilter))
    if (node.kind !== Kind.OBJECT) return []
    const fields = isInputObjectType(named) ? named.getFields() : {}
    return node.fields.flatMap(({ name, value }) =>
      search(value, fields[name.value]?.type, isInFilter || named?.name === filter.name),
    )
  }
  const { args = [] } = parentType.getFields()[fieldName] ?? {}
  const given = fieldNodes.flatMap((node) => node.arguments ?? [])
  return given.flatMap(({ name, value }) =>
    search(value, args.find((arg) => arg.name === name.value)?.type, false),
  )[0]
}

function refused(message: string): GraphQLError {
  return new GraphQLError(`Invalid input. ${message}`, { extensions: { code: 'BAD_USER_INPUT' } })
}

function rowsMatching(model: TableModel, value: unknown, ctx: Ctx, use: string): SQL | undefined {
  if (!isObject(ctx) || !isObject(ctx.info)) {
    throw new TypeError(
      `${use} needs the whole third parameter of the resolver, and not its context.`,
    )
  }
  if (value == null) throw refused('This write needs a filter.')
  const filter = filterIn(value, `The filter of ${use}`)
  assertOver(model, filter)
  const unset = unsetVariableIn(filter, ctx)
  if (unset) throw refused(`The filter of a write needs a value for $${unset}.`)
  if (hasEmptyPart(filter, value)) {
    throw refused('The filter of a write may hold no empty object, list or search text.')
  }
  return conditionOver(model, allOf([model.scopeOf(ctx.context), conditionOf(filter, value, ctx)]))
}

export async function updateWhere(
  model: TableModel,
  filter: unknown,
  patch: Dictionary,
  ctx: Ctx,
): Promise<unknown[]> {
  return updateRows(model, rowsMatching(model, filter, ctx, 'updateWhere'), patch, ctx.context)
}

export async function deleteWhere(
  model: TableModel,
  filter: unknown,
  ctx: Ctx,
): Promise<unknown[]> {
  const write = deleting(model, rowsMatching(model, filter, ctx, 'deleteWhere'))
  return run([write], model, [], ctx.context)
}
