import type {
  DocumentNode,
  ExecutableDefinitionNode,
  FieldNode,
  FragmentDefinitionNode,
  SelectionNode,
} from 'graphql'
import { enforce, type Limits } from './limits.js'

type Parent = ExecutableDefinitionNode | SelectionNode

/** Nodes whose selections merge into one, each with the fragments that it lies in. */
type Merged = (readonly [node: Parent, fragmentDepth: number])[]

/** Validation prints arguments to compare them, so they make a field weigh more. */
function weightOf({
  arguments: args = [],
  directives = [],
}: Pick<FieldNode, 'arguments' | 'directives'>): number {
  let weight = 1
  for (const { loc } of [...args, ...directives])
    weight += 4 + (loc ? (loc.end - loc.start) >> 2 : 0)
  return weight
}

/**
 * Expands the selections as validation and execution will, and stops at the first limit. So its
 * own work is bounded by `limits.fields`.
 */
export function checkSelections(limits: Limits, document: DocumentNode): void {
  const definitions = document.definitions.filter((node) => 'selectionSet' in node)
  const fragments = new Map<string, FragmentDefinitionNode>()
  for (const node of definitions) {
    if (node.kind === 'FragmentDefinition') fragments.set(node.name.value, node)
  }
  const reached = new Set<Parent>()
  let fields = 0
  let comparisons = 0

  function expand(parents: Merged, depth: number): void {
    const byKey = new Map<string, Merged>()
    // Validation compares each pair once, however many spreads lead to it.
    const distinct = new Set<SelectionNode>()
    const weights = new Map<string, readonly [count: number, weight: number]>()
    let spreads = 0

    /** Validation starts over in each inline fragment, hence `passes`. */
    function count(node: SelectionNode, key: string, passes: number): void {
      if (distinct.has(node)) return
      distinct.add(node)
      const [earlier, earlierWeight] = weights.get(key) ?? [0, 0]
      const weight = weightOf(node)
      weights.set(key, [earlier + 1, earlierWeight + weight])
      // A fragment is also compared with the fields beside it.
      const beside = node.kind === 'Field' ? spreads : distinct.size - spreads++
      comparisons += passes * ((earlier * weight + earlierWeight) / 2 + beside / 8) + weight - 1
      enforce(limits, 'comparisons', comparisons)
    }

    function visit(parent: Parent, fragmentDepth: number, passes: number): void {
      if (!('selectionSet' in parent && parent.selectionSet)) return
      enforce(limits, 'depth', depth)
      enforce(limits, 'fragmentDepth', fragmentDepth)
      for (const node of parent.selectionSet.selections) {
        enforce(limits, 'fields', ++fields)
        if (node.kind === 'Field') {
          const key = (node.alias ?? node.name).value
          count(node, key, passes)
          const merged = [node, fragmentDepth] as const
          if (node.selectionSet && !byKey.get(key)?.push(merged)) byKey.set(key, [merged])
        } else if (node.kind === 'InlineFragment') {
          visit(node, fragmentDepth + 1, passes + 1)
        } else {
          count(node, '...', passes)
          const fragment = fragments.get(node.name.value)
          if (!fragment) continue
          reached.add(fragment)
          visit(fragment, fragmentDepth + 1, passes)
        }
      }
    }

    for (const [parent, fragmentDepth] of parents) visit(parent, fragmentDepth, 1)
    for (const merged of byKey.values()) expand(merged, depth + 1)
  }

  for (const node of definitions) if (node.kind === 'OperationDefinition') expand([[node, 0]], 1)
  // Validation reads unused fragments too.
  for (const node of definitions) {
    if (node.kind === 'FragmentDefinition' && !reached.has(node)) expand([[node, 0]], 1)
  }
}
