import type { ObjectType } from '../describe/types.js'
import { type FoldedSchema, foldOrProblems } from '../fold/fold.js'
import { FOLD_OPTIONS, type FoldOptions } from '../fold/fold-options.js'
import type { TypeNode } from '../fold/graph/model.js'
import { checkOptions, type Expectations } from '../fold/option-checks.js'
import { FoldError, type Problem, type Report } from '../fold/problems.js'
import type { Entity, EntityData } from './describe/entity-of.js'
import { referenceTo, shareNodeFields } from './fold/shared-nodes.js'
import { readSubgraph, type Subgraph } from './fold/subgraph.js'

export interface SubgraphOptions<Source, Context = unknown> extends FoldOptions<Source, Context> {
  /** The name under which it is composed. */
  readonly name: string
  /** The types that other subgraphs may refer to, or that this one refers to. */
  readonly entities?: readonly Entity<Context>[] | undefined
  /** Shares the root's `nodeFields` with other subgraphs. It names the Node types that only they have. */
  readonly nodesElsewhere?: readonly string[] | undefined
  /** What follows a type's name in its twin's. For `reviews`, the default is `ReviewsMutable`. */
  readonly mutableSuffix?: string | undefined
  /** The roots of a subgraph always have the standard names. */
  readonly standardRoots?: true | undefined
}

const SUBGRAPH_OPTIONS: Expectations = {
  name: 'a string',
  entities: 'an array',
  nodesElsewhere: 'an array',
  ...FOLD_OPTIONS,
}

const WHERE = 'foldSubgraph'

/** Two subgraphs that both have a `UserMutable` do not compose, so the suffix holds the name. */
function suffixOf(name: string, report: Report): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/gi) ?? []
  if (name && !words.length) {
    report(WHERE, `no part of the name "${name}" can be in a type's name. Set mutableSuffix.`)
  }
  return `${words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')}Mutable`
}

function soundEntities(given: readonly Entity[], report: Report): EntityData[] {
  return given.filter((entity, index): entity is EntityData => {
    const isSound = entity?._tag === 'twofold.entity'
    if (!isSound) report(`entities[${index}]`, 'is no entity. Write entityOf(type, { key, load }).')
    return isSound
  })
}

/**
 * `fold`, for a subgraph of Apollo Federation 2. It throws a `FoldError` that lists every problem.
 *
 * @example
 * const schema = foldSubgraph(RootType, {
 *   name: 'accounts',
 *   entities: [entityOf(UserType, { key: { id }, load: (keys) => keys.map(findUser) })],
 * })
 */
export function foldSubgraph<Source, Context>(
  root: ObjectType<Source, Context>,
  options: NoInfer<SubgraphOptions<Source, Context>>,
): FoldedSchema<Context> {
  const problems: Problem[] = []
  function report(where: string, message: string): void {
    problems.push({ where, message })
  }
  const given = options as SubgraphOptions<unknown>
  const {
    name,
    entities: listed = [],
    nodesElsewhere,
    ...rest
  } = checkOptions(given, SUBGRAPH_OPTIONS, WHERE, report)
  if (!name) report(WHERE, "needs the name of the subgraph, as in { name: 'reviews' }.")
  if ((rest.standardRoots as boolean) === false) {
    report(WHERE, 'the roots of a subgraph always have the standard names. Remove standardRoots.')
  }
  const entities = [...soundEntities(listed, report), ...(nodesElsewhere ?? []).map(referenceTo)]
  const foldOptions = {
    ...rest,
    standardRoots: true,
    mutableSuffix: rest.mutableSuffix ?? suffixOf(name ?? '', report),
    types: [...(rest.types ?? []), ...entities.map(({ type }) => type)],
  } as FoldOptions<unknown>

  let subgraph: Subgraph | undefined
  const result = foldOrProblems(
    root,
    foldOptions,
    (graph) => {
      const rootNode = graph.nodes.get(root) as TypeNode
      if (nodesElsewhere) shareNodeFields(graph, rootNode, nodesElsewhere, entities)
      subgraph = readSubgraph(graph, rootNode, name, entities)
    },
    (blueprint) => (subgraph as Subgraph).build(blueprint),
  )
  if (Array.isArray(result)) throw new FoldError([...problems, ...result])
  if (problems.length) throw new FoldError(problems)
  subgraph?.finish(result)
  return result
}
