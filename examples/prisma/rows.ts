import { int } from 'graphql-twofold'
import type { KeyRange } from 'graphql-twofold/relay'
import { type Author, type Book, Prisma } from './generated/client.js'

export type Database = Prisma.TransactionClient

interface Table<Row> {
  findMany(args: { where: { id: { in: number[] } } }): Promise<Row[]>
}

/** The row of each id, in their order. A client's id may be any text. */
export async function rowsOf<Row extends { id: number }>(
  table: Table<Row>,
  ids: readonly (string | number)[],
): Promise<(Row | undefined)[]> {
  const wanted = [...new Set(ids.map(Number).filter(int.is))]
  const rows = await table.findMany({ where: { id: { in: wanted } } })
  const byId = new Map(rows.map((row) => [String(row.id), row]))
  return ids.map((id) => byId.get(String(id)))
}

/** A page of books for each author. */
export async function booksOf(db: Database, authors: readonly Author[], range: KeyRange<number>) {
  const books = await db.$queryRaw<Book[]>`
    SELECT page.* FROM unnest(${[...new Set(authors.map(({ id }) => id))]}::int[]) AS author(id)
    CROSS JOIN LATERAL (
      SELECT * FROM "Book" WHERE "authorId" = author.id
      ${range.after === undefined ? Prisma.empty : Prisma.sql`AND id > ${range.after}`}
      ${range.before === undefined ? Prisma.empty : Prisma.sql`AND id < ${range.before}`}
      ORDER BY id ${Prisma.raw(range.backward ? 'DESC' : 'ASC')} LIMIT ${range.limit}
    ) AS page
    ORDER BY page.id ${Prisma.raw(range.backward ? 'DESC' : 'ASC')}`
  const pages = new Map(authors.map(({ id }) => [id, [] as Book[]]))
  for (const book of books) pages.get(book.authorId)?.push(book)
  return authors.map(({ id }) => pages.get(id) ?? [])
}

export async function bookCountsOf(db: Database, authors: readonly Author[]) {
  const where = { authorId: { in: [...new Set(authors.map(({ id }) => id))] } }
  const groups = await db.book.groupBy({ by: 'authorId', where, _count: true })
  const counts = new Map(groups.map((group) => [group.authorId, group._count]))
  return authors.map(({ id }) => counts.get(id) ?? 0)
}
