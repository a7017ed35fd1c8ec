import {
  filterKeys,
  hasOpenKey,
  jsonInputKeys,
  keysOf,
  momentKeys,
  orderKeys,
} from '../plan/lists.js'
import type { TypeName } from '../plan/names.js'
import { limitsOf, omissionsOf } from '../plan/notes.js'
import type { PlannedTable } from '../plan/relations.js'
import { quoted, shown } from '../text.js'
import { type Code, callWith, comment, fileOf, group } from './code.js'
import { mutationsOf, NO_MUTATIONS } from './mutations.js'
import { listOptions, relationFields, relationFilters, relationOrders } from './relations.js'
import { quotedAll, TableScope } from './table-scope.js'

function handleOf(scope: TableScope, mutations: boolean): Code {
  const { handle, key, model, columns, enumNames } = scope.table
  const hidden = keysOf(columns.filter(({ isSecret }) => isSecret))
  const renamed = enumNames.map(([column, name]) => `${shown(column)}: ${quoted(name)}`)
  // Without a codec of its own, a column that has a `$type` is no input.
  const typed = mutations ? jsonInputKeys(scope.table) : []
  const codecs = [
    ...typed.map((column) => `${column}: ${scope.library('json')}`),
    ...momentKeys(scope.table).map((column) => `${column}: ${scope.library('string')}`),
  ]
  const tableOf = scope.imports.use('../context.js', 'tableOf')
  return callWith(`export const ${handle} = ${tableOf}(${scope.drizzleTable(scope.table)}`, [
    key.length > model.primaryKey.length && group('key: [', quotedAll(key), ']'),
    hidden.length > 0 && group('hidden: [', quotedAll(hidden), ']', 'packed'),
    codecs.length > 0 && group('types: {', codecs, '}'),
    renamed.length > 0 && group('enumNames: {', renamed, '}'),
  ])
}

/** Each column is listed once, so that one which the user takes away leaves the filter and the order too. */
function columnLists(table: PlannedTable): { lists: Code[]; filtered: string; sorted: string } {
  const all = keysOf(table.fields)
  const sortable = orderKeys(table)
  const filterable = filterKeys(table)
  const list = (name: string, items: string[]): Code =>
    group(`const ${name} = [`, items, '] as const', 'packed')
  const filtered =
    filterable.length < all.length ? `[${quotedAll(filterable).join(', ')}]` : 'columns'
  if (sortable.length === all.length || !sortable.length) {
    return { lists: [list('columns', quotedAll(all))], filtered, sorted: 'columns' }
  }
  const others = quotedAll(all.filter((key) => !sortable.includes(key)))
  const lists = [list('sortable', quotedAll(sortable)), list('columns', ['...sortable', ...others])]
  return { lists, filtered, sorted: 'sortable' }
}

function choiceOf(method: string, name: TypeName, columns: string, relations: Code[]): Code {
  const start = `export const ${name.constant} = ${method}(${quoted(name.graphql)}, ${columns}`
  return relations.length ? group(`${start}, () => ({`, relations, '}))', 'tall') : `${start})`
}

/** `module` is the path from the file to the Drizzle tables. */
export function tableFile(table: PlannedTable, module: string, mutations: boolean): string {
  const scope = new TableScope(table, module)
  const { handle, type } = table
  const { lists, filtered, sorted } = columnLists(table)
  const { inputs, onRow, onRoot } =
    mutations && !table.model.isView ? mutationsOf(scope) : NO_MUTATIONS
  const context = scope.imports.useType('../context.js', 'Context')

  const paragraphs = [
    [...limitsOf(table, mutations).map(comment), handleOf(scope, mutations)],
    [
      ...omissionsOf(table).map(([key, reason]) => comment(`${key} is left out: ${reason}.`)),
      ...lists,
    ],
    [
      filterKeys(table).length > 0 &&
        choiceOf(`${handle}.filter`, table.filter, filtered, relationFilters(scope)),
    ],
    [
      orderKeys(table).length > 0 &&
        choiceOf(`${handle}.order`, table.order, sorted, relationOrders(scope)),
    ],
    inputs,
    [
      group(
        `export const ${type.constant} = ${handle}.obj(${quoted(type.graphql)}).fields(() => ({`,
        [`...${handle}.fields(...columns)`, ...relationFields(scope), ...onRow],
        '}))',
        'tall',
      ),
    ],
    [
      group(
        `export const ${table.root} = ${scope.library('abstractOf')}<object>().context<${context}>().fields(() => ({`,
        [
          hasOpenKey(table) && `${table.lookup}: ${handle}.lookup(${type.constant})`,
          callWith(
            `${table.all}: ${handle}.all(${type.constant}`,
            listOptions(scope, table, 'root'),
          ),
          ...onRoot,
        ],
        '}))',
        'tall',
      ),
    ],
  ]
  return fileOf(scope.imports.statements(), ...paragraphs)
}
