import { GraphQLError, type GraphQLSchema } from 'graphql'
import type { Report } from '../fold/problems.js'
import { type Extension, extensionOf } from '../resolve/contract.js'
import type { Sides } from './mergers.js'

type Wrappers = Pick<Extension, 'transaction' | 'readTransaction'>

/** An old schema that was folded itself keeps its transactions, which the new fields then share. */
export function wrappersFor(old: GraphQLSchema, given: Wrappers, report: Report): Wrappers {
  function pick(key: keyof Wrappers): Wrappers[typeof key] {
    const kept = extensionOf(old)?.[key]
    if (kept && given[key] && kept !== given[key]) {
      report(
        'foldOnto',
        `the existing schema has another ${key}. Leave it out, and that one is used.`,
      )
    }
    return kept ?? given[key]
  }
  return { transaction: pick('transaction'), readTransaction: pick('readTransaction') }
}

function rootFieldsOf(schema: GraphQLSchema): string[] {
  return Object.keys(schema.getMutationType()?.getFields() ?? {})
}

/** The old mutations that ran with no transaction. */
function outsidersOf(old: GraphQLSchema): Set<string> {
  const { transaction, needsTransaction = () => true }: Partial<Extension> = extensionOf(old) ?? {}
  return new Set(rootFieldsOf(old).filter((name) => !(transaction && needsTransaction([name]))))
}

/** What our executor must know of the joined schema. */
export function extensionFor({ old, ours }: Sides, sharesDatabase: boolean): Extension {
  const outsiders = outsidersOf(old)

  function needsTransaction(rootFields: readonly string[]): boolean {
    const outsider = rootFields.find((name) => outsiders.has(name))
    const insider = rootFields.find((name) => !outsiders.has(name) && name !== '__typename')
    if (!outsider || !insider || sharesDatabase) return !!insider
    // The response would say that nothing was kept, when the old resolver's write was.
    throw new GraphQLError(
      `${outsider} and ${insider} cannot be in one operation, since only ${insider} runs in a transaction. Nothing ran: send them apart.`,
      { extensions: { code: 'MIXED_MUTATIONS' } },
    )
  }

  const own = extensionOf(ours) as Extension
  const safeguards = [
    ...new Set([...(extensionOf(old)?.safeguards ?? []), ...(own.safeguards ?? [])]),
  ]
  return { ...own, safeguards, ...(outsiders.size && { needsTransaction }) }
}
