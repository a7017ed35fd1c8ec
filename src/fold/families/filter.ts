import type { Meta } from '../../describe/call.js'
import { isThenable } from '../../support/awaitable.js'
import { contractsOf } from '../check/contracts.js'
import { type FieldNode, isExisting, type RootedGraph } from '../graph/model.js'
import type { Report } from '../problems.js'
import { markFamilies } from './rules.js'

/** A field, as a filter sees it. */
export interface FilteredField {
  /** Its name in the schema. */
  readonly name: string
  readonly meta: Meta
  readonly typeName: string
  /** The metadata of each description that it is inherited from, of its type, and of a union that it returns. */
  readonly typeMeta: readonly Meta[]
}

/** Returns true for the fields to keep. */
export type FieldFilter = (field: FilteredField) => boolean

/** A tag that matched nothing would leave its field in the public view. */
function strings(tags: unknown, subject: string): readonly string[] {
  if (Array.isArray(tags) && tags.every((tag) => typeof tag === 'string')) return tags
  throw new TypeError(`${subject} must be a list of strings.`)
}

/**
 * A filter that hides the fields with one of `tags` in `meta.tags`, their own or their type's.
 *
 * @example
 * const publicSchema = fold(RootType, { filter: withoutTags('admin') })
 */
export function withoutTags(...tags: string[]): FieldFilter {
  const hidden = strings(tags, 'The arguments of withoutTags')
  return ({ meta, typeMeta, typeName, name }) =>
    ![meta, ...typeMeta]
      .flatMap((each) => strings(each.tags ?? [], `The meta.tags of ${typeName}.${name}`))
      .some((tag) => hidden.includes(tag))
}

/** Hides what `filter` refuses, and whatever cannot stand without it. */
export function applyFilter(graph: RootedGraph, filter: FieldFilter, report: Report): void {
  const { nodes, kits } = graph
  let toHide: FieldNode[] = []
  for (const node of nodes) {
    const refused = node.fields.filter(({ name, meta, ancestors, result }) => {
      // A union has no field of its own to hide it by.
      const union = result.node?.kind === 'union' ? [result.node.data] : []
      const typeMeta = [...ancestors, node.data, ...union].flatMap(({ meta }) =>
        meta ? [meta] : [],
      )
      const keeps = filter({ name, meta, typeName: node.name, typeMeta })
      if (isThenable(keeps)) report('fold', 'filter returned a promise. Make it sync.')
      return !keeps
    })
    node.filteredOut =
      refused.length > 0 && refused.length === node.fields.length && !isExisting(node)
    toHide.push(...refused)
  }
  for (const node of nodes) {
    // No value could stand behind an interface whose implementers are all gone.
    if (node.members.length && node.members.every(({ filteredOut }) => filteredOut)) {
      node.filteredOut = true
      toHide.push(...node.fields)
    }
  }
  while (toHide.length) {
    for (const field of toHide) {
      field.hidden = true
      // A field left on an interface would show through it. A type that is gone shows nothing.
      if (!field.owner.filteredOut)
        for (const contract of contractsOf(field)) contract.hidden = true
    }
    markFamilies(graph)
    toHide = kits.twinFamily?.fieldsWithNoTwinType(nodes) ?? []
  }
}
