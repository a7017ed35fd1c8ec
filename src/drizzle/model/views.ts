import {
  Column,
  getTableColumns,
  is,
  SQL,
  StringChunk,
  type Table,
  ViewBaseConfig,
} from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { decoderOf } from '../values/cells.js'

// A statement reads a view as it reads a table. So a view becomes a table of the same name.

interface ViewConfig {
  readonly name: string
  readonly schema: string | undefined
  readonly selectedFields: Readonly<Record<string, unknown>>
  readonly query: SQL | undefined
}

/** A column that is another but for some members. */
function columnLike(column: Column, members: object): Column {
  return Object.create(column, Object.getOwnPropertyDescriptors(members))
}

/** For a field such as `count().as('total')`, of which Drizzle knows only how to decode it. */
function computedColumn({ sql: expression, fieldAlias }: SQL.Aliased, isPostgres: boolean): Column {
  const decoder = decoderOf(expression)
  const own = { name: fieldAlias, keyAsName: false, notNull: false }
  if (is(decoder, Column)) return columnLike(decoder, own)
  const type = {
    dataType: (): string => 'unknown',
    fromDriver: (value: unknown): unknown => decoder.mapFromDriverValue(value),
  }
  const { value } = isPostgres
    ? pg.pgTable('computed', { value: pg.customType(type)() })
    : sqlite.sqliteTable('computed', { value: sqlite.customType(type)() })
  return columnLike(value, own)
}

/** The builder's columns keep the `notNull` of their tables, though such a join may give null. */
function hasOuterJoin(chunk: unknown): boolean {
  if (is(chunk, SQL)) return chunk.queryChunks.some(hasOuterJoin)
  return is(chunk, StringChunk) && /^(left|right|full)$/.test([chunk.value].flat().join(''))
}

function emptyTable({ name, schema }: ViewConfig, isPostgres: boolean): Table {
  if (!isPostgres) return sqlite.sqliteTable(name, {})
  return schema ? pg.pgSchema(schema).table(name, {}) : pg.pgTable(name, {})
}

/** Nothing for what is no view of PostgreSQL's or SQLite's, or has no columns. */
export function tableOfView(view: unknown): Table | undefined {
  const isPostgres = is(view, pg.PgView) || is(view, pg.PgMaterializedView)
  if (!isPostgres && !is(view, sqlite.SQLiteView)) return undefined
  const config = (view as unknown as Record<symbol, ViewConfig>)[ViewBaseConfig] as ViewConfig
  const table = emptyTable(config, isPostgres)
  const columns: Record<string, Column> = getTableColumns(table)
  const nullability = hasOuterJoin(config.query) && { notNull: false }
  for (const [key, field] of Object.entries(config.selectedFields)) {
    const column = is(field, SQL.Aliased) ? computedColumn(field, isPostgres) : field
    if (!is(column, Column)) {
      throw new TypeError(
        `${config.name}.${key} is no column. Select each field of a view by itself, and name an expression with .as('name').`,
      )
    }
    // What is unique in a table may repeat in a view that selects it.
    const own = { table, primary: false, isUnique: false, isAlias: false }
    columns[key] = columnLike(column, { ...own, ...nullability })
  }
  return Object.keys(columns).length ? Object.assign(table, columns) : undefined
}
