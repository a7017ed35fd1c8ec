import { isIdentifier, RESERVED_WORDS } from '../text.js'
import { Namespace } from './namespace.js'
import type { FoundTable } from './tables.js'
import { camelCase, pascalCase, plural, singular, type Words, wordsOf } from './words.js'

// Every name is taken from a namespace, so no two tables, and no table and the library, share one.

/** A GraphQL type, and the constant that holds it. */
export interface TypeName {
  readonly graphql: string
  readonly constant: string
}

export interface NamedTable extends FoundTable {
  /** What one row is called. */
  readonly words: Words
  readonly file: string
  readonly type: TypeName
  readonly filter: TypeName
  readonly order: TypeName
  readonly newRow: TypeName
  readonly patch: TypeName
  /** The constants for what `tableOf` gives, for the root's fields, and for the Drizzle table. */
  readonly handle: string
  readonly root: string
  readonly local: string
  /** The root's fields. */
  readonly lookup: string
  readonly all: string
  readonly create: string
  /** New names for the enums of columns, where another type has the usual one. */
  readonly enumNames: readonly (readonly [key: string, name: string])[]
}

const SCALARS = 'String Int Float Boolean ID BigInt Decimal Date DateTime JSON UUID'.split(' ')
const COMPARISONS = ['Comparison', 'ListComparison']
const LIBRARY_TYPES = [
  ...SCALARS.flatMap((name) => [name, ...COMPARISONS.map((suffix) => name + suffix)]),
  ...'Query Mutation Subscription Root RootMutable PageInfo OrderDirection'.split(' '),
]

/** What the files import or declare, and what CommonJS does. */
const IDENTIFIERS =
  `Context RootType abstractOf canWrite columns id inputOf json list sortable string
  tableOf writable exports require`.split(/\s+/)

/** The export's name, unless that only adds to the SQL name, as `usersTable` does. */
function wordsFor({ exportName, model }: FoundTable): Words {
  const exported = wordsOf(exportName, 'table')
  const sql = wordsOf(model.name, 'table')
  const prefersSql = exportName === 'default' || exported.join('').startsWith(sql.join(''))
  return singular(prefersSql ? sql : exported)
}

export function nameTables(tables: readonly FoundTable[]): NamedTable[] {
  const types = new Namespace(LIBRARY_TYPES)
  const constants = new Namespace([...IDENTIFIERS, ...RESERVED_WORDS])
  const files = new Namespace()
  const rootFields = new Namespace(['read'])

  // Object types choose first: `CustomerOrder` is a table before it is the order of customers.
  // Among them short names do, since `UserConnection` must give way to the pages of `User`.
  const lengthOf = (table: FoundTable): number => wordsFor(table).length
  const objects = [...tables]
    .sort((one, other) => lengthOf(one) - lengthOf(other))
    .map((table) => {
      const usual = pascalCase(wordsFor(table))
      const exported = pascalCase(singular(wordsOf(table.exportName, 'table')))
      const suffixes = ['Mutable', 'Connection', 'Edge', 'Page']
      const name = types.takeWith(suffixes, usual, exported, `${usual}Row`)
      const words = name === usual ? wordsFor(table) : wordsOf(name, 'table')
      return {
        table,
        name,
        words,
        lookup: rootFields.take(camelCase(words), `${camelCase(words)}Row`),
      }
    })

  const keepsItsName = new Map<unknown, boolean>()
  function enumNamesOf({ fields }: FoundTable, name: string): NamedTable['enumNames'] {
    return fields.flatMap(({ key, enumType }) => {
      if (!enumType || keepsItsName.get(enumType)) return []
      const own = name + pascalCase(wordsOf(key, 'column'))
      const taken = types.takeWith(COMPARISONS, enumType.name, own, `${own}Enum`)
      keepsItsName.set(enumType, taken === enumType.name)
      return taken === enumType.name ? [] : [[key, taken] as const]
    })
  }

  function input(graphql: string): TypeName {
    return { graphql, constant: constants.take(graphql) }
  }

  const named = objects.map(({ table, name, words, lookup }) => ({
    ...table,
    words,
    lookup,
    file: files.take(words.join('-')),
    enumNames: enumNamesOf(table, name),
    type: { graphql: name, constant: constants.take(`${name}Type`) },
    filter: input(types.takeWith(['List'], `${name}Filter`, `${name}Where`)),
    order: input(types.take(`${name}Order`, `${name}OrderBy`)),
    newRow: input(types.take(`New${name}`, `New${name}Input`)),
    patch: input(types.take(`${name}Patch`, `${name}PatchInput`)),
    handle: constants.take(pascalCase(plural(words)), `${name}Rows`),
    root: constants.take(`${name}Root`),
    all: rootFields.take(camelCase(plural(words)), `all${pascalCase(plural(words))}`),
    create: rootFields.take(`create${name}`),
  }))

  named.sort((one, other) => (one.file < other.file ? -1 : 1))
  return named.map((table) => {
    const own = isIdentifier(table.exportName) ? [table.exportName] : []
    return { ...table, local: constants.take(...own, `${camelCase(table.words)}Table`) }
  })
}
