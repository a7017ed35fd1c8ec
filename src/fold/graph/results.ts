import { encode, type TypeRef } from '../../codecs/codec.js'
import { isList, isNothing, peel } from '../../codecs/peel.js'
import type { TypeData } from '../../describe/types.js'
import type { UnionData } from '../../describe/union.js'
import { onItems, onValue } from '../../resolve/steps/lists.js'
import type { Graph, Result } from './model.js'
import { isJsonCodec, leafOf, reportUnnamed, VOID } from './values/leaves.js'
import { describeCodec, propsOf } from './values/object-codecs.js'

const DESCRIPTION_TAG = /^twofold\.(object|interface|union)/

function read(graph: Graph, type: unknown, where: string): Result {
  const peeled = peel(type)
  const { core, named, annotations } = peeled
  const required = [!(peeled.nullable || peeled.optional)]

  if (DESCRIPTION_TAG.test(core?._tag ?? '')) {
    const node = graph.nodeOf(core as TypeData | UnionData, core, where)
    return { node, required, finish: node.unwrap && onValue(node.unwrap) }
  }
  if (isList(core)) {
    const item = resultOf(graph, core?.type, where)
    const [itemRequired, ...deeper] = item.required
    required.push(graph.strictLists && !!itemRequired, ...deeper)
    return {
      node: item.node,
      leaf: item.leaf,
      required,
      annotations,
      finish: item.finish && onItems(item.finish),
    }
  }
  if (isNothing(core)) {
    const leaf = leafOf(graph, { core: VOID }, where)
    return { leaf, required: [false], annotations, finish: onValue(() => null) }
  }
  const props = propsOf(core)
  if (props && named)
    return { node: graph.nodeOf(describeCodec(named, props), named, where), required, annotations }

  if (core && props) {
    reportUnnamed(graph, core, where)
  } else if (core?._tag === 'twofold.input') {
    graph.report(where, `${core.name} is an input, and cannot be a result. Describe one with obj.`)
  } else if (core?._tag === 'twofold.abstract') {
    graph.report(where, 'an abstractOf is no type. Use obj or interfaceOf.')
  } else {
    // Many codecs share the JSON scalar, so it cannot encode for them.
    const finish = isJsonCodec(core)
      ? onValue((value) => encode(core as TypeRef, value))
      : undefined
    return { leaf: leafOf(graph, peeled, where), required, annotations, finish }
  }
  return { required }
}

/** Reads a field's type. A result with neither `node` nor `leaf` was reported. */
export function resultOf(graph: Graph, type: unknown, where: string): Result {
  let result = graph.results.get(type)
  if (!result) {
    result = read(graph, type, where)
    if (result.node || result.leaf) graph.results.set(type, result)
  }
  return result
}
