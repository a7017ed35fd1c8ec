import type { Column } from 'drizzle-orm'
import type { TypeRef } from '../../codecs/codec.js'
import { isList, isName, peel } from '../../codecs/peel.js'
import { formOf } from '../../drizzle/columns/forms.js'
import type { TableModel } from '../../drizzle/model/table.js'
import { isSortable } from '../../drizzle/sql/order.js'
import { shown } from '../text.js'
import { looksSecret } from './secrets.js'

export interface PlannedColumn {
  readonly key: string
  readonly isSecret: boolean
  /** Why it is no field. */
  readonly omission: string | undefined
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

function itemOf(type: unknown): TypeRef | undefined {
  const { core } = peel(type)
  return isList(core) ? itemOf(core?.type) : core
}

export function columnsOf(model: TableModel): PlannedColumn[] {
  return Object.entries(model.columns).map(([key, column]) => {
    const type = formOf(column, key)?.type
    const isSecret = looksSecret(model.name, key, column)
    const item = itemOf(type)
    return {
      key,
      isSecret,
      omission: isSecret ? 'it looks like a secret' : omissionOf(key, column, !!type),
      isJson: item?.name === 'JSON',
      isSortable: isSortable(model, key),
      isWritable: !column.generated && column.generatedIdentity?.type !== 'always',
      isNullable: !column.notNull,
      hasDefault: column.hasDefault,
      enumType: item?._tag === 'twofold.enum' ? item : undefined,
    }
  })
}
