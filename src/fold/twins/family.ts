import { isName } from '../../codecs/peel.js'
import { safeguardsIn } from '../../resolve/safeguards.js'
import type {
  FieldNode,
  NameOf,
  RootedGraph,
  TwinFamily,
  TwinField,
  TwinOptions,
  TypeNode,
  Variant,
} from '../graph/model.js'
import { claim } from '../graph/names.js'
import type { Report } from '../problems.js'
import { checkTwins } from './checks.js'
import { getsReadField, readFieldOf } from './read-field.js'
import { isOnTwin, markTwins } from './rules.js'
import { fieldsWithNoTwinType, variantOnTwin } from './variants.js'

function twinFieldsIn(
  graph: RootedGraph,
  { readField }: TwinOptions,
): (node: TypeNode) => TwinField[] {
  const variants = new Map<FieldNode, Variant | undefined>()
  return (node) => {
    const fields = node.fields
      .filter(isOnTwin)
      .map((field): TwinField => [field, variantOnTwin(field, variants)])
    if (readField && getsReadField(node, graph))
      fields.push([readFieldOf(node), { node, mutable: false }])
    return fields
  }
}

function claimTwinNames({ nodes, typeNames }: RootedGraph, nameOf: NameOf, report: Report): void {
  const mend = 'Rename one of them, or set mutableSuffix.'
  for (const node of nodes) {
    // An invalid name is reported for the type, and not again for its twin.
    if (!node.twin || !isName(node.name)) continue
    claim(typeNames, nameOf({ node, mutable: true }), `the twin of ${node.name}`, report, mend)
  }
}

export const TWIN_FAMILY: TwinFamily = {
  claimTwinNames,
  markTwins,
  checkTwins,
  fieldsWithNoTwinType,
  twinFieldsIn,
  safeguardsIn,
}
