import { reportUnselectable } from './check/contracts.js'
import { type RootedGraph, whereIs } from './graph/model.js'
import { claim } from './graph/names.js'
import type { Report } from './problems.js'

export function checkSubscriptions({ nodes, root }: RootedGraph, report: Report): void {
  for (const field of nodes.flatMap(({ fields }) => fields)) {
    if (field.data.kind !== 'subscription') continue
    if (field.owner === root) reportUnselectable(field, report)
    else report(whereIs(field), `only the root can have a subscription. Move it to ${root.name}.`)
  }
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
