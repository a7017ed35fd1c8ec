import type { NamedTable } from './names.js'
import { Namespace } from './namespace.js'
import { linkedPair, type Reference, referencesOf, roleOf } from './references.js'
import { camelCase, plural, type Words } from './words.js'

/** `forward` follows a key of the table, `back` one that points at it, and `through` a link's two. */
type Way =
  | { readonly kind: 'forward' | 'back'; readonly reference: Reference }
  | { readonly kind: 'through'; readonly reference: Reference; readonly onward: Reference }

export type PlannedRelation = Way & {
  readonly name: string
  readonly other: NamedTable
  readonly isToOne: boolean
}

export interface PlannedTable extends NamedTable {
  readonly relations: readonly PlannedRelation[]
}

/** The names for a field, from the best to the one that is least likely to be taken. */
function candidatesFor(way: Way): Words[] {
  const { holder, target, keys, hasRival, isUnique } = way.reference
  const role = roleOf(way.reference)
  const isPlain = !hasRival && holder !== target
  if (way.kind === 'through') {
    const onward = roleOf(way.onward)
    const rows = plural(onward.isNoun ? onward.words : way.onward.target.words)
    return [rows, [...rows, 'by', ...holder.words]]
  }
  if (way.kind === 'back') {
    const rows = isUnique ? holder.words : plural(holder.words)
    return [...(isPlain ? [rows] : []), [...rows, 'by', ...role.words]]
  }
  const named = role.isNoun && (keys.length === 1 || !isPlain) ? [role.words] : []
  const isOfTarget = role.words.join() === target.words.join()
  return [
    ...named,
    ...(isPlain ? [target.words] : []),
    [...role.words, ...(isOfTarget ? ['row'] : target.words)],
  ]
}

function otherEnd(way: Way): NamedTable {
  if (way.kind === 'through') return way.onward.target
  return way.kind === 'back' ? way.reference.holder : way.reference.target
}

function relationsOf(table: NamedTable, ways: readonly Way[]): PlannedRelation[] {
  // `read` is the fold's, and the others are a filter's.
  const names = new Namespace(['read', 'and', 'or', 'not', ...table.columns.map(({ key }) => key)])
  return ['forward', 'back', 'through']
    .flatMap((kind) => ways.filter((way) => way.kind === kind))
    .map((way) => ({
      ...way,
      name: names.take(...candidatesFor(way).map(camelCase)),
      other: otherEnd(way),
      isToOne: way.kind === 'forward' || way.reference.isUnique,
    }))
}

/** Gives each table its relations, both ways. */
export function relateTables(tables: readonly NamedTable[]): PlannedTable[] {
  const byTable = new Map(tables.map((table) => [table.model.table, table]))
  const ways = new Map(tables.map((table): [NamedTable, Way[]] => [table, []]))
  for (const holder of tables) {
    const references = referencesOf(holder, byTable)
    const pair = linkedPair(references)
    const linkKeys = pair?.flatMap(({ keys }) => keys)
    // A link with nothing of its own to show is no stop on the way.
    const isBareLink = holder.fields.every(({ key }) => linkKeys?.includes(key))
    for (const reference of references) {
      const onward = pair?.find((other) => other !== reference && pair.includes(reference))
      const toTarget = ways.get(reference.target)
      ways.get(holder)?.push({ kind: 'forward', reference })
      if (!(onward && isBareLink)) toTarget?.push({ kind: 'back', reference })
      if (onward?.target.key.length) toTarget?.push({ kind: 'through', reference, onward })
    }
  }
  return tables.map((table) => ({ ...table, relations: relationsOf(table, ways.get(table) ?? []) }))
}
