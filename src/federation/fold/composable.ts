import { GraphQLInt } from 'graphql'
import { type FieldNode, type TypeNode, whereIs } from '../../fold/graph/model.js'
import type { Report } from '../../fold/problems.js'
import { findApplied } from '../describe/directives.js'
import type { Dependent } from './fields.js'
import type { Key } from './keys.js'
import { allFields } from './named.js'

// Mistakes that make a valid schema, and that composition would refuse much later.

interface ListSize {
  readonly assumedSize?: number
  readonly slicingArguments?: unknown
  readonly sizedFields?: unknown
}

/** These are for the subgraph that resolves a field. */
const NOT_ON_EXTERNAL = ['tag', 'inaccessible', 'override']

function isList({ result }: FieldNode): boolean {
  return result.required.length > 1
}

function has(field: FieldNode, directive: string): boolean {
  return !!findApplied(field.directives, directive)
}

/** The fold reports an argument of another type. */
function namesIn(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : []
}

function checkListSize(field: FieldNode, size: ListSize, fail: (message: string) => void): void {
  const { node, leaf } = field.result
  const sized = namesIn(size.sizedFields)
  if (node?.incomplete || !(node || leaf)) return
  if (!sized.length && !isList(field)) {
    fail('the field is no list. Name the lists inside it in sizedFields, or remove it.')
  }
  for (const name of sized) {
    if (node?.fields.some((each) => each.name === name && isList(each))) continue
    fail(`${node?.name ?? leaf} has no list "${name}". Name one as the schema spells it.`)
  }
  for (const name of namesIn(size.slicingArguments)) {
    if (field.args.some((each) => each.name === name && each.input.leaf === GraphQLInt)) continue
    fail(`the field has no Int argument "${name}". Name one as the schema spells it.`)
  }
  if ((size.assumedSize ?? 0) < 0) fail('assumedSize is negative. Give it a length.')
}

export function checkDirectives(field: FieldNode, report: Report): void {
  const size = findApplied(field.directives, 'listSize')?.values
  if (size) checkListSize(field, size, (message) => report(`${whereIs(field)} @listSize`, message))
  if (!has(field, 'external')) return
  for (const name of NOT_ON_EXTERNAL.filter((each) => has(field, each))) {
    report(
      whereIs(field),
      `an external field takes no @${name}. Put it where the field is resolved.`,
    )
  }
}

/** A gateway needs one whole key of an object that this subgraph gives, to fetch the rest of it. */
export function checkExternalKeys(
  keys: readonly Key[],
  dependents: readonly Dependent[],
  report: Report,
): void {
  const provided = new Set(
    dependents.flatMap(({ directive, named }) =>
      directive === 'provides' ? allFields(named) : [],
    ),
  )
  const lackedBy = ({ named }: Key): FieldNode | undefined =>
    allFields(named).find((field) => has(field, 'external') && !provided.has(field))

  function check(node: TypeNode): void {
    const lacked = keys.filter((key) => key.node === node).map(lackedBy)
    // Another subgraph may have a shareable field for a key.
    const mayHaveKey =
      findApplied(node.data.directives, 'shareable') ||
      node.fields.some((field) => has(field, 'shareable'))
    const giver = [node, ...node.memberOf]
      .flatMap(({ returnedBy }) => returnedBy)
      .find((field) => !field.hidden && !has(field, 'external'))
    if (!giver || mayHaveKey || !lacked[0] || lacked.includes(undefined)) return
    report(
      whereIs(lacked[0]),
      `is external and in a key, so a gateway cannot tell which ${node.name} ${whereIs(giver)} gives. Describe it with query().`,
    )
  }
  new Set(keys.map(({ node }) => node)).forEach(check)
}
