import type { Either } from 'fp-ts/lib/Either.js'
import { type GraphQLSchema, validateSchema } from 'graphql'
import { left, right } from '../describe/sides.js'
import type { ObjectType, TypeData } from '../describe/types.js'
import { stateKeeper } from '../resolve/operation.js'
import { rootSource } from '../resolve/root-value.js'
import type { Runtime } from '../resolve/steps/field-parts.js'
import type { TargetOptions } from '../resolve/steps/targets.js'
import { noteDirectives } from './attachments.js'
import { type Blueprint, buildSchema } from './build/schema.js'
import { checkContracts } from './check/contracts.js'
import { applyFilter } from './families/filter.js'
import { markFamilies } from './families/rules.js'
import { claimTypeNames } from './families/type-names.js'
import { FOLD_OPTIONS, type FoldOptions, withStrictness } from './fold-options.js'
import { discover } from './graph/discover.js'
import { type Graph, isExisting, type RootedGraph, type TypeNode } from './graph/model.js'
import { checkOptions } from './option-checks.js'
import { FoldError, type Problem, type Report, reportWrongKind } from './problems.js'

/** A plain `GraphQLSchema`. The compiler alone knows that its resolvers need `Context`. */
export type FoldedSchema<Context = unknown> = GraphQLSchema & {
  readonly '~needs'?: (context: Context) => void
}

type Options = Partial<FoldOptions<unknown>>

/** Checks and changes the graph as it was discovered, before the rules are applied. */
export type Amend = (graph: Graph) => void

/** The schema that `foldOnto` adds to. */
export interface Base {
  readonly nameFor: Graph['nameFor']
  /** Makes one schema of it and `ours`. */
  join(ours: GraphQLSchema, report: Report): GraphQLSchema
}

function readGraph(
  root: unknown,
  options: Options,
  report: Report,
  amend: Amend | undefined,
  base: Base | undefined,
): RootedGraph | undefined {
  const roots = Object.entries({ root, mutationRoot: options.mutationRoot ?? root })
  for (const [where, type] of roots) {
    if ((type as TypeData | undefined)?._tag !== 'twofold.object') {
      reportWrongKind(type, 'an obj', where, report)
      return undefined
    }
  }
  const types = (options.types ?? []).map((type, index) => [`types[${index}]`, type] as const)
  const { graph, found } = discover(
    [...roots, ...types],
    !!options.strictLists,
    report,
    base?.nameFor,
  )
  noteDirectives(graph, options.directives, 'SCHEMA', 'fold')
  amend?.(graph)
  const nodes = [...graph.nodes.values()]
  for (const { name } of base ? [] : nodes.filter(isExisting)) {
    report(name, 'is of an existing schema. Use foldOnto.')
  }
  return {
    addDirectives: graph.directiveSites[0]?.directives[0]?.prepare(graph as never),
    root: found[0] as TypeNode,
    mutationRoot: found[1] as TypeNode,
    listed: found.slice(roots.length).flatMap((each) => each ?? []),
    nodes,
    typeNames: graph.typeNames,
    kits: graph.kits,
  }
}

function runtimeOf({ root, kits }: RootedGraph, options: Options): Runtime & TargetOptions {
  const stateOf = stateKeeper()
  return {
    middleware: [...(options.middleware ?? [])],
    stateOf,
    kits,
    rootSource: rootSource((root.data as TypeData).sourceClass, options.rootValue, stateOf),
    transaction: options.transaction,
    readTransaction: options.readTransaction,
    requireTargets: options.requireTargets,
  }
}

/** Rule 5: the schema is valid. graphql-js keeps the verdict, so nobody pays for it twice. */
function reportInvalidSchema(schema: GraphQLSchema, report: Report): void {
  for (const { message } of validateSchema(schema)) report('schema', message)
}

/** The whole fold. `amend`, `build` and `base` are for an entry point that makes its own kind of schema. */
export function foldOrProblems(
  description: unknown,
  given: Options,
  amend?: Amend,
  build: (blueprint: Blueprint) => GraphQLSchema = buildSchema,
  base?: Base,
): GraphQLSchema | Problem[] {
  const problems = new Map<string, Problem>()
  function report(where: string, message: string): void {
    problems.set(where + message, { where, message })
  }
  const options = withStrictness(checkOptions(given, FOLD_OPTIONS, 'fold', report))
  const { mutableSuffix = 'Mutable', standardRoots = false, transaction } = options

  const graph = readGraph(description, options, report, amend, base)
  if (!graph) return [...problems.values()]

  checkContracts(graph, report)
  markFamilies(graph)
  graph.kits.twinFamily?.checkTwins(graph, options, report)
  graph.kits.subscriptions?.checkSubscriptions(graph, report)
  const nameOf = claimTypeNames(graph, mutableSuffix, standardRoots, report)
  if (options.filter) applyFilter(graph, options.filter, report)
  const subscriptionName = graph.kits.subscriptions?.claimSubscriptionName(
    graph,
    standardRoots,
    report,
  )
  if (problems.size) return [...problems.values()]

  const built = build({
    ...graph,
    subscriptionName,
    nameOf,
    transaction,
    readField: options.readField,
    directives: options.directives,
    runtime: runtimeOf(graph, options),
  })
  const ours = graph.addDirectives?.(built) ?? built
  const schema = base?.join(ours, report) ?? ours
  reportInvalidSchema(schema, report)
  return problems.size ? [...problems.values()] : schema
}

/**
 * Turns a description into a `GraphQLSchema`, or throws a `FoldError` that lists every problem.
 *
 * @example
 * const schema = fold(RootType, { types: [DogType], rootValue: () => new Root(database) })
 */
export function fold<Source, Context>(
  root: ObjectType<Source, Context>,
  options: NoInfer<FoldOptions<Source, Context>> = {},
): FoldedSchema<Context> {
  const result = foldOrProblems(root, options as FoldOptions<unknown>)
  if (Array.isArray(result)) throw new FoldError(result)
  return result
}

/** `fold`, with its error as the `Left` of an fp-ts `Either`. */
export function tryFold<Source, Context>(
  root: ObjectType<Source, Context>,
  options: NoInfer<FoldOptions<Source, Context>> = {},
): Either<FoldError, FoldedSchema<Context>> {
  const result = foldOrProblems(root, options as FoldOptions<unknown>)
  return Array.isArray(result) ? left(new FoldError(result)) : right(result)
}
