import { safeguardsIn } from '../../resolve/safeguards.js'
import type {
  FieldNode,
  RootedGraph,
  TwinFamily,
  TwinField,
  TwinOptions,
  TypeNode,
  Variant,
} from '../graph/model.js'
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

export const TWIN_FAMILY: TwinFamily = {
  markTwins,
  checkTwins,
  fieldsWithNoTwinType,
  twinFieldsIn,
  safeguardsIn,
}
