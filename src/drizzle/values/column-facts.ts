import type { Column } from 'drizzle-orm'

// Drizzle 0.45 wraps the column of an array's items in a `PgArray` for each dimension. In 1.0 an
// array is the column of its items, with a number of `dimensions`.

interface AnyVersion {
  readonly baseColumn?: Column
  readonly dimensions?: number
  readonly postBuild?: unknown
}

/** The column that describes the innermost items of an array. Any other column is its own. */
export function itemOf(column: Column): Column {
  const { baseColumn } = column as AnyVersion
  return baseColumn ? itemOf(baseColumn) : column
}

/** 0 for a column that is no array. */
export function dimensionsOf(column: Column): number {
  const { baseColumn, dimensions = 0, postBuild } = column as AnyVersion
  if (baseColumn) return 1 + dimensionsOf(baseColumn)
  // In 0.45, `dimensions` is the length of a vector.
  return postBuild ? dimensions : 0
}

/** The `dataType` of a column or its items as 0.45 has it. In 1.0 it is `number int32` or `object date`. */
export function kindOf(column: Column): string {
  const [kind = '', detail = kind] = itemOf(column).dataType.split(' ')
  return kind === 'object' ? detail : kind
}

export function isCustom(column: Column): boolean {
  return itemOf(column).columnType.endsWith('CustomColumn')
}

/** In 1.0 a custom type may name a `codec`, and its `fromDriver` then gets what that makes of a value. */
export function codecOf(column: Column): string | undefined {
  return isCustom(column) ? (column as { codec?: string }).codec : undefined
}

export function isOnPostgres(column: Column): boolean {
  return column.columnType.startsWith('Pg')
}

/** The name of the type of a column, or of its items, with no length or precision. */
export function sqlTypeOf(column: Column): string {
  return itemOf(column)
    .getSQLType()
    .toLowerCase()
    .replace(/ ?\([^)]*\)/, '')
}

/** Calls the `fromDriver` or `toDriver` of a custom type, for one value or one item of an array. */
export function mapperOf(
  column: Column,
  way: 'mapFromDriverValue' | 'mapToDriverValue',
): (value: unknown) => unknown {
  const item = itemOf(column)
  function map(value: unknown, depth: number): unknown {
    return depth ? (map([value], depth - 1) as unknown[])[0] : item[way](value)
  }
  const depth = dimensionsOf(item)
  return (value) => map(value, depth)
}
