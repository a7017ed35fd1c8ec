import type { Meta } from '../describe/call.js'
import type { FieldData } from '../describe/fields.js'
import type { TypeData } from '../describe/types.js'
import { holding, type Inherited } from './inherit.js'
import { slotsOf } from './inputs.js'
import type { FieldNode, Graph, TypeNode } from './model.js'
import { camelCase, claim, type Scope } from './names.js'
import { checkFunctions, type Report } from './problems.js'
import { type NodeOf, resultOf } from './results.js'

export const NO_META: Meta = Object.freeze({})

const NONE: readonly never[] = []

const OPTION =
  /^(_tag|kind|type|toPayloads|args|resolve|batch|name|description|deprecated|meta|middleware)$/

function checkOptions(data: FieldData, where: string, report: Report): void {
  for (const key in data) {
    if (!OPTION.test(key))
      report(where, `has no option "${key}". Mend its spelling, or move it to meta.`)
  }
  if (
    'resolve' in data &&
    typeof data.resolve !== 'function' &&
    (data.resolve || data.toPayloads)
  ) {
    checkFunctions([data.resolve], data.toPayloads ? 'subscribe' : 'resolve', where, report)
  }
  if (data.batch) {
    checkFunctions([data.batch], 'batch', where, report)
    if (data.resolve || data.kind !== 'query') {
      report(where, 'batch is for a query that has no resolve. Remove one of them.')
    }
  }
  checkFunctions(data.middleware, 'middleware', where, report)
  checkFunctions(data.meta?.NATIVE_MIDDLEWARE, 'NATIVE_MIDDLEWARE', where, report)
}

/**
 * An override keeps the metadata that it does not restate, since guards and filters read it.
 * `RESOLVE_TO_SELF` is about the overridden resolver, and goes with it.
 */
function mergeMeta(definitions: readonly FieldData[]): Meta {
  let merged = NO_META
  for (const { meta } of definitions) {
    if (!meta && merged === NO_META) continue
    const { RESOLVE_TO_SELF: _, ...kept } = merged
    const joined = (['NATIVE_MIDDLEWARE', 'tags'] as const)
      .filter((key) => Array.isArray(kept[key]) && Array.isArray(meta?.[key]))
      .map((key) => [key, [...new Set<unknown>([kept[key], meta?.[key]].flat())]])
    merged = Object.freeze({ ...kept, ...meta, ...Object.fromEntries(joined) })
  }
  return merged
}

/** Reads the fields of an object or interface into it. */
export function addFields(
  graph: Graph,
  owner: TypeNode,
  fields: ReadonlyMap<string, Inherited>,
  nodeOf: NodeOf,
): void {
  const scope: Scope = new Map()
  const type = owner.data as TypeData
  for (const [key, inherited] of fields) {
    const { definitions, ancestors, from } = inherited
    const data = holding(inherited)
    const where = `${owner.name}.${key}`
    // A problem of an inherited field is its definer's, and is reported once.
    const written = from === type || !from.name ? where : `${from.name}.${key}`
    checkOptions(data, written, graph.report)
    const result = resultOf(graph, data.type, written, nodeOf)
    let name = result.annotations?.name ?? camelCase(key)
    for (const definition of definitions) name = definition.name ?? name
    const field: FieldNode = {
      owner,
      key,
      name: claim(scope, name, where, graph.report),
      where,
      data,
      result,
      args: data.args ? slotsOf(graph, data.args, (arg) => `${written}(${arg})`) : NONE,
      meta: mergeMeta(definitions),
      middleware:
        ancestors.length || type.middleware || data.middleware
          ? [...ancestors, type, ...definitions].flatMap((each) => each.middleware ?? NONE)
          : NONE,
      ancestors,
      hidden: false,
      readable: false,
    }
    owner.fields.set(key, field)
    result.node?.returnedBy.push(field)
  }
}
