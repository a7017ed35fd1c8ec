import { isName } from '../../codecs/peel.js'
import type { RootedGraph, Variant } from '../graph/model.js'
import { claim } from '../graph/names.js'
import type { Report } from '../problems.js'

export type NameOf = (variant: Variant) => string

/** Takes the names of the twins and of the roots, and returns the function that gives any type's. */
export function claimTypeNames(
  { root, mutationRoot, listed, nodes, typeNames }: RootedGraph,
  suffix: string,
  standardRoots: boolean,
  report: Report,
): NameOf {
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
  const mend = 'Rename one of them, or set mutableSuffix.'
  for (const node of nodes) {
    // An invalid name is reported for the type, and not again for its twin.
    if (!node.twin || !isName(node.name)) continue
    claim(typeNames, nameOf({ node, mutable: true }), `the twin of ${node.name}`, report, mend)
  }
  return nameOf
}

/** The name of the subscription root, if the filter has left it a field. */
export function claimSubscriptionName(
  { root, typeNames }: RootedGraph,
  standardRoots: boolean,
  report: Report,
): string | undefined {
  return root.fields.some(({ data, readable }) => readable && data.kind === 'subscription')
    ? claim(
        typeNames,
        `${standardRoots ? '' : root.name}Subscription`,
        'the subscription root',
        report,
      )
    : undefined
}
