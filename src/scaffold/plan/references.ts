import { declaredBy } from '../../drizzle/links/declared.js'
import type { NamedTable } from './names.js'
import { type Words, wordsOf } from './words.js'

/** A foreign key between two tables that both get a file. */
export interface Reference {
  readonly holder: NamedTable
  readonly keys: readonly string[]
  readonly target: NamedTable
  readonly targetKeys: readonly string[]
  /** No two rows of the holder have the same target. */
  readonly isUnique: boolean
  /** The holder has more keys to the same table, so a field must say which it follows. */
  readonly hasRival: boolean
}

function hasSecret({ columns }: NamedTable, keys: readonly string[]): boolean {
  return columns.some(({ key, isSecret }) => isSecret && keys.includes(key))
}

export function referencesOf(
  holder: NamedTable,
  tables: ReadonlyMap<object, NamedTable>,
): Reference[] {
  const { foreignKeys, uniqueKeys } = declaredBy(holder.model.table)
  const order = holder.columns.map(({ key }) => key)
  // A database may declare one key twice.
  const distinct = foreignKeys
    .filter(
      (key) =>
        key ===
        foreignKeys.find(
          (other) =>
            other.target === key.target &&
            `${[other.keys, other.targetKeys]}` === `${[key.keys, key.targetKeys]}`,
        ),
    )
    .sort((one, other) => order.indexOf(`${one.keys[0]}`) - order.indexOf(`${other.keys[0]}`))

  return distinct.flatMap(({ keys, targetKeys, target: table }) => {
    const target = tables.get(table)
    if (!target || hasSecret(holder, keys) || hasSecret(target, targetKeys)) return []
    // drizzle-kit writes such a key for one to a table of the same name in another schema.
    if (target === holder && `${keys}` === `${targetKeys}`) return []
    const isUnique = uniqueKeys.some((unique) => unique.keys.every((key) => keys.includes(key)))
    const hasRival = distinct.filter((other) => other.target === table).length > 1
    return { holder, keys, target, targetKeys, isUnique, hasRival }
  })
}

/** What the key's own name calls its target: `original language` for `originalLanguageId`. */
export function roleOf({ keys }: Reference): { readonly words: Words; readonly isNoun: boolean } {
  const words = wordsOf(`${keys.at(-1)}`, 'column')
  const isNoun = words.length > 1 && /^(id|uuid|code|key|fk)$/.test(`${words.at(-1)}`)
  return { words: isNoun ? words.slice(0, -1) : words, isNoun }
}

/** The two keys of a table that links others, many to many: together they are unique, and apart not. */
export function linkedPair(references: readonly Reference[]): [Reference, Reference] | undefined {
  const many = references.filter(({ isUnique }) => !isUnique)
  for (const [index, one] of many.entries()) {
    for (const other of many.slice(index + 1)) {
      const both = new Set([...one.keys, ...other.keys])
      const isPair = declaredBy(one.holder.model.table).uniqueKeys.some(
        ({ keys }) => keys.length === both.size && keys.every((key) => both.has(key)),
      )
      if (isPair) return [one, other]
    }
  }
  return undefined
}
