import { filterKeys, hasOpenKey, orderKeys } from '../plan/lists.js'
import type { NamedTable } from '../plan/names.js'
import type { Reference } from '../plan/references.js'
import type { PlannedRelation } from '../plan/relations.js'
import { memberOf, quoted, shown } from '../text.js'
import { type Code, callWith, group } from './code.js'
import type { TableScope } from './table-scope.js'

function keyOption(scope: TableScope, option: string, { holder, keys }: Reference): Code {
  const columns = keys.map((key) => memberOf(scope.drizzleTable(holder), key))
  return columns.length > 1 ? group(`${option}: [`, columns, ']') : `${option}: ${columns[0]}`
}

/** The options that say which keys a relation follows, where more than one could be meant. */
export function wayOptions(scope: TableScope, relation: PlannedRelation): Code[] {
  const { reference } = relation
  const { holder, keys, targetKeys, hasRival } = reference
  const isOneBack = relation.kind === 'back' && relation.isToOne
  // From `toOne`, a key that points at its own table is always followed forward.
  if (isOneBack && holder.file === scope.table.file) {
    const pairs = keys.map((key, index) => `${shown(key)}: ${quoted(`${targetKeys[index]}`)}`)
    return [group('on: {', pairs, '}')]
  }
  const options: Code[] = []
  if (relation.kind === 'through') options.push(`through: ${scope.from(holder, holder.handle)}`)
  const leadsThereToo = scope.table.relations.some(
    ({ kind, other }) => kind === 'forward' && other === holder,
  )
  if (hasRival || (isOneBack && leadsThereToo)) options.push(keyOption(scope, 'by', reference))
  if (relation.kind === 'through' && relation.onward.hasRival) {
    options.push(keyOption(scope, 'toBy', relation.onward))
  }
  return options
}

function formOptions(table: NamedTable, place: 'root' | 'row'): string[] {
  if (hasOpenKey(table)) return []
  // Below a row, no page or limit can do without a key.
  return table.key.length || place === 'root' ? ["as: 'numbered'"] : ["as: 'list'"]
}

export function listOptions(
  scope: TableScope,
  table: NamedTable,
  place: 'root' | 'row',
): (Code | false)[] {
  return [
    ...formOptions(table, place),
    filterKeys(table).length > 0 && `filter: ${scope.from(table, table.filter.constant)}`,
    orderKeys(table).length > 0 && `order: ${scope.from(table, table.order.constant)}`,
  ]
}

export function relationFields(scope: TableScope): Code[] {
  const { handle, relations } = scope.table
  return relations.map((relation) => {
    const { name, other, isToOne } = relation
    const type = scope.from(other, other.type.constant)
    const way = wayOptions(scope, relation)
    return isToOne
      ? callWith(`${name}: ${handle}.toOne(${type}`, way)
      : callWith(`${name}: ${handle}.toMany(${type}`, [...way, ...listOptions(scope, other, 'row')])
  })
}

export function relationFilters(scope: TableScope): Code[] {
  return scope.table.relations
    .filter(({ other }) => filterKeys(other).length)
    .map((relation) => {
      const { name, other, isToOne } = relation
      const filter = `${isToOne ? 'toOne' : 'toMany'}: ${scope.from(other, other.filter.constant)}`
      return group(`${name}: {`, [filter, ...wayOptions(scope, relation)], '}')
    })
}

export function relationOrders(scope: TableScope): Code[] {
  return scope.table.relations
    .filter(({ other, isToOne }) => isToOne && orderKeys(other).length)
    .map((relation) => {
      const order = `toOne: ${scope.from(relation.other, relation.other.order.constant)}`
      return group(`${relation.name}: {`, [order, ...wayOptions(scope, relation)], '}')
    })
}
