// For an app that wants the catalog as it is.
import { executor, fold, metaOf, obj, tryFold, withoutTags } from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { CatalogFields } from './catalog.js'
import { Catalog, type Context } from './model.js'

export const CatalogType = obj('Catalog', Catalog)
  .context<Context>()
  .extends(CatalogFields)
  .fields(() => ({}))

export const publicOnly = withoutTags('staff')

export function standalone() {
  const schema = fold(CatalogType, { filter: publicOnly })
  const running = executor(schema)
  return {
    schema,
    running,
    attempt: tryFold(CatalogType),
    meta: metaOf(schema.getQueryType()),
    ask: (source: string, context: Context) => running.execute(source, { context }),
    watch: (source: string, context: Context) => running.subscribe(source, { context }),
    handler: createHandler(schema, { context: (_request, context: Context) => context }),
    // Detached methods have their types written out in the declarations.
    execute: running.execute,
  }
}
