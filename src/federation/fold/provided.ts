import { Kind, parse, type SelectionSetNode } from 'graphql'
import { type FieldNode, type TypeNode, whereIs } from '../../fold/graph/model.js'
import { whyUnselectable } from './field-sets.js'
import type { Named } from './named.js'

// Finds the fields that the text of a `provides` names.

type Fail = (message: string) => void

function namedIn(node: TypeNode, { selections }: SelectionSetNode, fail: Fail): Named[] {
  function refuse(message: string): Named[] {
    if (!node.incomplete) fail(message)
    return []
  }

  // graphql 17 parses empty braces.
  if (!selections.length) return refuse('an empty selection is no field set. Name a field.')
  return selections.flatMap((selection): Named | Named[] => {
    if (selection.kind === Kind.FRAGMENT_SPREAD || selection.directives?.length) {
      return refuse('a field set has only fields and inline fragments. Remove the rest.')
    }
    if (selection.kind === Kind.INLINE_FRAGMENT) {
      const name = selection.typeCondition?.name.value ?? node.name
      const related = [
        node,
        ...node.members,
        ...node.members.flatMap(({ memberOf }) => memberOf),
        ...node.memberOf,
      ]
      const type = related.find((each) => each.name === name)
      if (!type) return refuse(`a ${node.name} is never a ${name}. Remove that fragment.`)
      return namedIn(type, selection.selectionSet, fail)
    }
    const { name, alias, selectionSet } = selection
    if (name.value === '__typename') return []
    const field = node.fields.find((each) => each.name === name.value)
    if (!field)
      return refuse(`${node.name} has no field "${name.value}". Name one as the schema spells it.`)
    const reason =
      alias || selection.arguments?.length
        ? 'has an alias or arguments. Remove them'
        : (whyUnselectable(field) ?? (field.args[0] && 'has arguments. Name a field that has none'))
    if (reason) return refuse(`${whereIs(field)} ${reason}.`)
    const { node: target, leaf } = field.result
    if (target && selectionSet) return { field, inner: namedIn(target, selectionSet, fail) }
    if (target) return refuse(`${whereIs(field)} is of the type ${target.name}. Name its fields.`)
    if (leaf && selectionSet) return refuse(`${whereIs(field)} has no fields. Remove the braces.`)
    return { field, inner: [] }
  })
}

function selectionSetOf(text: string): SelectionSetNode | undefined {
  try {
    const [only, other] = parse(`{${text}\n}`).definitions
    return only?.kind === Kind.OPERATION_DEFINITION && !other ? only.selectionSet : undefined
  } catch {
    return undefined
  }
}

export function providedBy({ result, meta }: FieldNode, text: string, fail: Fail): Named[] {
  const selectionSet = selectionSetOf(text)
  if (!selectionSet) fail(`"${text}" is no field set. Write one such as "name address { city }".`)
  else if (meta.RESOLVE_TO_MUTABLE) fail('a twin has no external fields. Remove it.')
  else if (result.node) return namedIn(result.node, selectionSet, fail)
  else if (result.leaf) fail(`${result.leaf} has no fields. Remove it.`)
  return []
}
