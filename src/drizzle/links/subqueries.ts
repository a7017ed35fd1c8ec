import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { columnOf, type TableModel } from '../model/table.js'
import { allOf, commas } from '../sql/conditions.js'
import { originalOf } from './declared.js'
import type { Relation } from './relation.js'

// Subqueries over the rows that are related to the current row of an outer statement. The related
// table is enclosed in a subquery of its own, where it cannot shadow the outer one.

/** A table as it stands after `from`. */
function tableIn({ table }: Pick<TableModel, 'table'>): SQL {
  const original = originalOf(table)
  return original === table ? sql`${table}` : sql`${original} as ${table}`
}

function whereOf(conditions: readonly (SQL | undefined)[]): SQL {
  const all = allOf(conditions)
  return all ? sql` where ${all}` : sql``
}

function columnsAt(model: TableModel, keys: readonly string[]): SQLWrapper[] {
  return keys.map((key) => columnOf(model, key))
}

function named(prefix: string, values: readonly SQLWrapper[]): SQL[] {
  return values.map((value, index) => sql`${value} as ${sql.raw(`${prefix}${index}`)}`)
}

function names(prefix: string, like: readonly unknown[]): SQL[] {
  return like.map((_, index) => sql.raw(`${prefix}${index}`))
}

function equal(left: readonly SQLWrapper[], right: readonly SQLWrapper[]): SQL {
  return sql.join(
    left.map((each, index) => sql`${each} = ${right[index]}`),
    sql` and `,
  )
}

function outerKey({ source, on }: Relation): SQLWrapper[] {
  return on.map(([, near]) => columnOf(source, near))
}

/**
 * The rows within their tables' scopes, each with the key of its source.
 *
 *   select "copy"."film_id" as twofold_key0, … as twofold_value0 from "copy" where …
 */
function reached(
  { target, on, link }: Relation,
  context: unknown,
  condition: SQL | undefined,
  values: readonly SQLWrapper[] = [],
): SQL {
  const farKeys = on.map(([far]) => far)
  const where = whereOf([target.scopeOf(context), condition])
  const select = (key: readonly SQLWrapper[]): SQL =>
    sql`select ${commas([...named('twofold_key', key), ...named('twofold_value', values)])}`
  if (!link) return sql`${select(columnsAt(target, farKeys))} from ${tableIn(target)}${where}`

  const ends = [
    ...named('twofold_from', columnsAt(link.model, farKeys)),
    ...named(
      'twofold_to',
      link.to.map(([, near]) => columnOf(link.model, near)),
    ),
  ]
  const links = sql`select ${commas(ends)} from ${tableIn(link.model)}${whereOf([link.model.scopeOf(context)])}`
  const joined = equal(
    link.to.map(([far]) => columnOf(target, far)),
    names('twofold_link.twofold_to', link.to),
  )
  return sql`${select(names('twofold_link.twofold_from', on))} from (${links}) twofold_link join ${tableIn(target)} on ${joined}${where}`
}

function ofOuterRow(relation: Relation, rows: SQL): SQL {
  const isRelated = equal(names('twofold_related.twofold_key', relation.on), outerKey(relation))
  return sql`from (${rows}) twofold_related where ${isRelated}`
}

/** Where a condition stands. */
export interface Setting {
  readonly context: unknown
  /** It is in a long chain of relations. */
  readonly isDeep?: boolean
  /** On SQLite: the list of the `with` of the outermost test around it. */
  readonly hoisted?: SQL[]
}

/** Whether a related row meets a condition or, if `negated`, none does. */
export interface Test {
  readonly relation: Relation
  readonly conditionIn: (setting: Setting) => SQL
  readonly negated: boolean
}

function isAmong({ relation, negated }: Test, keys: SQL): SQL {
  const test = sql`(${commas(outerKey(relation))}) in ${keys}`
  return negated ? sql`${test} is not true` : test
}

/**
 * An `exists` can use an index, but PostgreSQL may run it for each row, so that the work multiplies
 * with each level. It works an `in` out once.
 */
function testInPostgres(test: Test, setting: Setting): SQL {
  const { relation, conditionIn, negated } = test
  const rows = reached(relation, setting.context, conditionIn(setting))
  if (setting.isDeep) return isAmong(test, sql`(select distinct * from (${rows}) twofold_related)`)
  return sql`${sql.raw(negated ? 'not ' : '')}exists (select 1 ${ofOuterRow(relation, rows)})`
}

/**
 * SQLite runs an `exists` for each row, and an `in` once. Its parser has room for few levels, so
 * they stand side by side:
 *
 *   "id" in (with twofold_rows0 as (…), twofold_rows1 as (…) select …)
 */
function testInSqlite(test: Test, setting: Setting): SQL {
  const { relation, conditionIn } = test
  const { context, hoisted = [] } = setting
  const rows = reached(relation, context, conditionIn({ context, hoisted }))
  let keys = hoisted.length ? sql`(with ${commas(hoisted)} ${rows})` : sql`(${rows})`
  if (setting.hoisted) {
    keys = sql.raw(`twofold_rows${hoisted.length}`)
    hoisted.push(sql`${keys} as (${rows})`)
  }
  return isAmong(test, keys)
}

export function sqlOfTest(test: Test, setting: Setting): SQL {
  return (test.relation.source.isPostgres ? testInPostgres : testInSqlite)(test, setting)
}

/** An expression over the related row, and null if there is none. Of several, the field gives the first. */
export function valueOfRelated(relation: Relation, context: unknown, value: SQLWrapper): SQL {
  const { target, mayBeSeveral } = relation
  const key = mayBeSeveral ? target.primaryKey.map(([, column]) => column) : []
  const rows = ofOuterRow(relation, reached(relation, context, undefined, [value, ...key]))
  const [own, ...rest] = names('twofold_related.twofold_value', [value, ...key])
  const order = mayBeSeveral ? sql` order by ${commas([...rest, own as SQL])}` : undefined
  return sql`(select ${own} ${rows}${order} limit 1)`
}

/** A row that is linked twice counts once. */
export function countOfRelated(relation: Relation, context: unknown): SQL {
  const key = relation.link?.to.map(([far]) => columnOf(relation.target, far)) ?? []
  const rows = ofOuterRow(relation, reached(relation, context, undefined, key))
  if (!key.length) return sql`(select count(*) ${rows})`
  const distinct = commas(names('twofold_related.twofold_value', key))
  return sql`(select count(*) from (select distinct ${distinct} ${rows}) twofold_counted)`
}
