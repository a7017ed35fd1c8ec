import type { NameOf, RootedGraph, Variant } from '../graph/model.js'
import { claim } from '../graph/names.js'
import type { Report } from '../problems.js'

/** Takes the names of the twins and of the roots, and returns the function that gives any type's. */
export function claimTypeNames(
  graph: RootedGraph,
  suffix: string,
  standardRoots: boolean,
  report: Report,
): NameOf {
  const { root, mutationRoot, listed, typeNames } = graph

  function nameOf({ node, mutable }: Variant): string {
    if (standardRoots && node === (mutable ? mutationRoot : root)) {
      return mutable ? 'Mutation' : 'Query'
    }
    return mutable ? node.name + suffix : node.name
  }

  if (standardRoots) {
    // A root gives up its own name, and so does a mutationRoot whose Query type is not in use.
    const { readable, returnedBy, memberOf } = mutationRoot
    const isUsed = returnedBy.length || memberOf.length || listed.includes(mutationRoot)
    if (!(readable && isUsed)) typeNames.delete(mutationRoot.name)
    typeNames.delete(root.name)
    claim(typeNames, 'Query', 'the query root', report, 'Rename that type.')
  }
  graph.kits.twinFamily?.claimTwinNames(graph, nameOf, report)
  return nameOf
}
