import {
  hasOpenKey,
  keysOf,
  missingInput,
  newKeys,
  patchKeys,
  requiredColumns,
} from '../plan/lists.js'
import { Namespace } from '../plan/namespace.js'
import type { PlannedRelation } from '../plan/relations.js'
import { pascalCase } from '../plan/words.js'
import { quoted } from '../text.js'
import { arrow, type Code, group } from './code.js'
import { wayOptions } from './relations.js'
import { quotedAll, type TableScope } from './table-scope.js'

/** What `--mutations` adds to a table's file. */
export interface Mutations {
  readonly inputs: readonly (Code | false)[]
  readonly onRow: readonly (Code | false)[]
  readonly onRoot: readonly (Code | false)[]
}

export const NO_MUTATIONS: Mutations = { inputs: [], onRow: [], onRoot: [] }

function mutation(scope: TableScope, name: string, args: string | undefined, resolve: Code): Code {
  const guard = scope.imports.use('../guards.js', 'canWrite')
  const start = `${name}: ${guard}.mutation(${scope.table.type.constant}, {`
  return group(start, [args && `args: { ${args} }`, resolve], '})', 'tall')
}

/** `setLinks` makes a link of its two keys alone, and takes the ids of the other table's rows. */
function canSetLinks(relation: PlannedRelation): boolean {
  if (relation.kind !== 'through' || !hasOpenKey(relation.other)) return false
  const given = [...relation.reference.keys, ...relation.onward.keys]
  return requiredColumns(relation.reference.holder).every(({ key }) => given.includes(key))
}

function setLinks(scope: TableScope, name: string, relation: PlannedRelation): Code {
  const { other } = relation
  const options = [`to: ${scope.from(other, other.handle)}`, ...wayOptions(scope, relation), 'ids']
  const call = group(
    `${scope.table.handle}.setLinks(`,
    ['row', group('{', options, '}'), 'context'],
    ')',
  )
  const args = `ids: ${scope.library('list')}(${scope.library('id')})`
  return mutation(scope, name, args, arrow('resolve: (row, { ids }, { context })', call))
}

function rowMutations(scope: TableScope, canUpdate: boolean): (Code | false)[] {
  const { handle, patch, columns, relations } = scope.table
  const names = new Namespace([...keysOf(columns), ...relations.map(({ name }) => name)])
  const update = arrow(
    'resolve: (row, { patch }, { context })',
    `${handle}.update(row, patch, context)`,
  )
  const remove = arrow('resolve: (row, _, { context })', `${handle}.delete(row, context)`)
  return [
    canUpdate &&
      mutation(scope, names.take('update', 'updateRow'), `patch: ${patch.constant}`, update),
    mutation(scope, names.take('delete', 'deleteRow'), undefined, remove),
    ...relations
      .filter(canSetLinks)
      .map((each) => setLinks(scope, names.take(`set${pascalCase([each.name])}`), each)),
  ]
}

export function mutationsOf(scope: TableScope): Mutations {
  const { table } = scope
  const { handle, newRow, patch } = table
  const writable = patchKeys(table)
  const inserted = [...quotedAll(newKeys(table)), ...(writable.length ? ['...writable'] : [])]
  const canCreate = inserted.length > 0 && !missingInput(table)
  const hasKey = table.key.length > 0
  const canUpdate = hasKey && writable.length > 0

  function input({ constant, graphql }: typeof patch, fields: string): Code {
    const start = `const ${constant} = ${scope.library('inputOf')}(${quoted(graphql)}, ()`
    return arrow(start, `${handle}.${fields}`, ')')
  }
  const create = arrow('resolve: (_, { input }, { context })', `${handle}.insert(input, context)`)
  return {
    inputs: [
      (canUpdate || (canCreate && writable.length > 0)) &&
        group('const writable = [', quotedAll(writable), '] as const', 'packed'),
      canCreate && input(newRow, `insertFields(${inserted.join(', ')})`),
      canUpdate && input(patch, 'patchFields(...writable)'),
    ],
    onRow: hasKey ? rowMutations(scope, canUpdate) : [],
    onRoot: [canCreate && mutation(scope, table.create, `input: ${newRow.constant}`, create)],
  }
}
