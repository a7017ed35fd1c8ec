import { createRequire } from 'node:module'
import * as imported from '@example/catalog'
import { executor, fold, int, obj, query } from 'graphql-twofold'

// This build requires the CJS build of graphql-twofold, while `fold` here is the ES build's.
const required: typeof imported = createRequire(import.meta.url)('@example/catalog')

export function describeBranch(catalog: typeof imported) {
  const NoticeType = catalog.noticeBuilder.fields(() => ({}))
  return obj('Branch', catalog.Catalog)
    .context<imported.Context>()
    .extends(catalog.CatalogFields)
    .fields(() => ({
      reader: catalog.reader,
      notice: query(NoticeType, { resolve: () => ({ name: 'Closed on Sundays' }) }),
      milliseconds: query(int, {
        args: { period: catalog.Period },
        resolve: (_branch, { period }) => period.milliseconds,
      }),
    }))
}

for (const [build, catalog] of Object.entries({ esm: imported, cjs: required })) {
  const { execute } = executor(fold(describeBranch(catalog)))
  const context = { reader: 'Ann' }
  const results = [
    await execute('mutation { books { edges { node { borrow(days: 7) { borrower } } } } }', {
      context,
    }),
    await execute(
      `{
        reader
        notice { name }
        everything { __typename ... on Named { name } }
        milliseconds(period: { from: "2024-03-01T10:00:00Z", to: "2024-03-01T10:00:02Z" })
      }`,
      { context },
    ),
  ]
  console.log(JSON.stringify({ build, results }))
}
