import type { Column } from 'drizzle-orm'
import type { TypeRef } from '../../codecs/codec.js'
import { isList, isName, peel } from '../../codecs/peel.js'
import { formIn } from '../../drizzle/columns/forms.js'
import type { TableModel } from '../../drizzle/model/table.js'
import { isSortable } from '../../drizzle/sql/order.js'
import { isCustom, isOnPostgres } from '../../drizzle/values/column-facts.js'
import { shown } from '../text.js'
import { looksSecret } from './secrets.js'

export interface PlannedColumn {
  readonly key: string
  readonly isSecret: boolean
  /** Why it is no field. */
  readonly omission: string | undefined
  /** It has a domain or another custom type of PostgreSQL's. */
  readonly hasCustomType: boolean
  /** drizzle-kit pull calls a column of SQLite's `numeric` if it does not know its type. */
  readonly isLooseNumeric: boolean
  readonly isJson: boolean
  readonly isSortable: boolean
  readonly isWritable: boolean
  readonly isNullable: boolean
  readonly hasDefault: boolean
  /** The enum that it has, or is a list of. */
  readonly enumType: TypeRef | undefined
}

function omissionOf(key: string, column: Column, hasForm: boolean): string | undefined {
  if (!hasForm) return `its type ${shown(column.getSQLType())} has no GraphQL form`
  return isName(key) ? undefined : 'its key is no GraphQL name. Rename the key in the table'
}

function itemTypeOf(type: unknown): TypeRef | undefined {
  const { core } = peel(type)
  return isList(core) ? itemTypeOf(core?.type) : core
}

export function columnsOf(model: TableModel): PlannedColumn[] {
  return Object.entries(model.columns).map(([key, column]) => {
    const type = formIn(model, key)?.type
    const isSecret = looksSecret(model.table, key)
    const item = itemTypeOf(type)
    return {
      key,
      isSecret,
      omission: isSecret ? 'it looks like a secret' : omissionOf(key, column, !!type),
      hasCustomType: isOnPostgres(column) && isCustom(column),
      isLooseNumeric: column.columnType === 'SQLiteNumeric',
      isJson: item?.name === 'JSON',
      isSortable: isSortable(model, key),
      isWritable: !column.generated && column.generatedIdentity?.type !== 'always',
      isNullable: !column.notNull,
      hasDefault: column.hasDefault,
      enumType: item?._tag === 'twofold.enum' ? item : undefined,
    }
  })
}
