import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { writingRow } from '../rows.js'
import { deleteWhere, updateWhere } from './by-filter.js'
import { deleteRow } from './delete.js'
import { insert, insertMany, upsert } from './insert.js'
import { setLinks } from './set-links.js'
import { update } from './update.js'

export function writeMethods(model: TableModel): Record<string, unknown> {
  return {
    insert: insert.bind(undefined, model),
    insertMany: insertMany.bind(undefined, model),
    upsert: upsert.bind(undefined, model),
    update: (row: unknown, patch: Dictionary, context: unknown): unknown =>
      writingRow(model, row, context, (onSent) => update(model, row, patch, context, onSent)),
    delete: deleteRow.bind(undefined, model),
    updateWhere: updateWhere.bind(undefined, model),
    deleteWhere: deleteWhere.bind(undefined, model),
    setLinks: setLinks.bind(undefined, model),
  }
}
