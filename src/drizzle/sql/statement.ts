import { parameterLimitOf } from './database.js'
import { arraysOf, fitsArrays, type KeyList, type Keys, valuesOf } from './keys.js'
import { writeQuestion, writeRow } from './level.js'
import { Outputs, type Reader } from './outputs.js'
import { type Group, groupOf, type Question, type Rows } from './reads.js'
import { type Connection, run } from './run.js'
import { Subquery, sourceOf } from './subquery.js'
import { Writer } from './writer.js'

// The outermost level of a statement. It is for no key, for one, or for a list of them.

/** One key has no list, so that the planner sees a plain comparison. */
type Keying = Partial<KeyList> & Pick<KeyList, 'key'>

interface Statement {
  readonly writer: Writer
  readonly text: string
  /** The column that has the number of a row's key. */
  readonly placeAt: number | undefined
  readonly read: Reader
}

/** What follows the outputs, and how they are read. */
type Body = readonly [from: string, read: Reader, place?: string | undefined]

// A row of the result for each key:
//
//   select (select … count(*) …), twofold_keys.column1 from twofold_keys
function byKey(writer: Writer, outputs: Outputs, question: Question, keying: Keying): Body {
  const read = writeQuestion(writer, outputs, question, keying.key)
  return [keying.text ? ` from ${keying.text}` : '', read, keying.place]
}

// A row of the result for each row of the table:
//
//   select _0.c0, … from (select … where "albums"."artist_id" = $1) _0 order by _0.c1
//   select _0.c0, … from twofold_keys cross join lateral (select … limit 4) _0 order by _0.c1
//
// SQLite has no lateral join, so there a key's subquery picks primary keys:
//
//   select _0.c0, … from (select … from twofold_keys cross join "albums"
//     where ("albums"."id") in (select "albums"."id" from "albums" where … limit ?)) _0 order by …
function byRow(
  writer: Writer,
  outputs: Outputs,
  { search }: Question,
  rows: Rows,
  { key, text: list, place }: Keying,
): Body {
  const { model, link } = search
  const subquery = new Subquery(writer)
  const read = writeRow({ writer, subquery, outputs }, rows)
  const hasOneRow = rows.isSingle && (rows.limit === undefined || !list || writer.isPostgres)
  const order = hasOneRow ? '' : subquery.outerOrder(rows.order)
  const source = sourceOf(writer, search, key)
  if (!list || writer.isPostgres) {
    const lateral = list ? `${list} cross join lateral ` : ''
    const inner = subquery.text(source + subquery.narrowing(rows))
    return [` from ${lateral}${inner}${outputs.joins}${order}`, read, place]
  }
  const innerPlace = subquery.add(place as string)
  const primaryKey = model.primaryKey.map(([, column]) => writer.column(column)).join(', ')
  const picked =
    primaryKey && (link || rows.limit !== undefined)
      ? `${writer.table(model)} where (${primaryKey}) in (select ${primaryKey} from ${source}${subquery.narrowing(rows)})`
      : source
  return [` from ${subquery.text(`${list} cross join ${picked}`)}${order}`, read, innerPlace]
}

function statementOf(
  { database }: Connection,
  question: Question,
  keyingOf: (writer: Writer) => Keying,
): Statement {
  const { search, rows, value } = question
  const writer = new Writer(database, search.model.isPostgres)
  const outputs = new Outputs(writer.isPostgres, false)
  const keying = keyingOf(writer)
  const [from, read, place] =
    rows && !value
      ? byRow(writer, outputs, question, rows, keying)
      : byKey(writer, outputs, question, keying)
  const placeAt = place ? outputs.add(place) : undefined
  // Some drivers keep a row by the names of its columns, so no two may have one name.
  const columns = outputs.items.map((item, index) => `${item} as r${index}`)
  return { writer, text: `select ${columns.join(', ') || 1}${from}`, placeAt, read }
}

/** One statement, or several if the driver takes too few parameters for the keys. */
function statementsOf(connection: Connection, question: Question, keys: Keys): Statement[] {
  const { model, columns, values } = keys
  const limit = model.maxParameters ?? parameterLimitOf(connection.database)
  const ofList = (from: number, count: number): Statement =>
    statementOf(connection, question, (writer) => valuesOf(writer, keys, from, count))
  const isWhole = values.length === 1 || fitsArrays(keys)
  const first = isWhole
    ? statementOf(connection, question, (writer) =>
        values.length === 1
          ? { key: (values[0] as unknown[]).map((value) => writer.bind(value)) }
          : arraysOf(writer, keys),
      )
    : ofList(0, 1)
  const forOne = first.writer.parametersIn(first.text)
  if (forOne > limit && columns.length) {
    throw new RangeError(
      `A statement on ${model.name} needs ${forOne} parameters for one key, and the driver takes ${limit}.`,
    )
  }
  if (isWhole) return [first]
  const size = 1 + Math.floor((limit - forOne) / columns.length)
  return Array.from({ length: Math.ceil(values.length / size) }, (_, at) => ofList(at * size, size))
}

/** Asks a question for each distinct key, and gives their groups. Its joins get theirs too. */
export async function answer(
  connection: Connection,
  question: Question,
  keys: Keys,
): Promise<Group[]> {
  const groups = keys.distinct.map(groupOf)
  if (!groups.length) return groups
  async function fill(): Promise<number> {
    let effort = 0
    for (const { writer, text, placeAt, read } of statementsOf(connection, question, keys)) {
      for (const values of await run(connection, keys.model, writer, text)) {
        const group = groups[placeAt === undefined ? 0 : Number(values[placeAt]) - 1]
        if (group) read(values, group)
      }
      effort += writer.effort
    }
    return effort
  }
  await (connection.traffic?.carry(fill) ?? fill())
  return groups
}
