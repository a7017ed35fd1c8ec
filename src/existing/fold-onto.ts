import type { GraphQLSchema } from 'graphql'
import type { ObjectType, TypeData } from '../describe/types.js'
import { type Blueprint, buildSchema } from '../fold/build/schema.js'
import { type FoldedSchema, foldOrProblems } from '../fold/fold.js'
import { FOLD_OPTIONS, type FoldOptions } from '../fold/fold-options.js'
import { type Graph, isExisting, whereIs } from '../fold/graph/model.js'
import { checkOptions, type Expectations } from '../fold/option-checks.js'
import { FoldError, type Problem, type Report } from '../fold/problems.js'
import { IS_TOP_LEVEL, type Step } from '../resolve/contract.js'
import { isTopLevel } from '../resolve/operation.js'
import { assertIsSchema } from './existing.js'
import { checkStandIns, discoverImplementers } from './graph.js'
import { joinSchemas } from './join.js'
import type { Sides } from './mergers.js'
import { keepMutationsFromQueries } from './mutation-root.js'
import { naming } from './names.js'
import { extensionFor, wrappersFor } from './transactions.js'

export interface FoldOntoOptions<Source, Context = unknown> extends FoldOptions<Source, Context> {
  /** New names for types of the library whose own are taken, as in `{ DateTime: 'Instant' }`. */
  readonly rename?: { readonly [name: string]: string } | undefined
  /**
   * Says that the old resolvers write only through the database of their context. An operation may
   * then mix old mutations with new ones, and they all run in the `transaction`.
   */
  readonly sharesDatabase?: boolean | undefined
}

const OPTIONS: Expectations = {
  ...FOLD_OPTIONS,
  rename: 'a plain object',
  sharesDatabase: 'a boolean',
}

/** An old field may return the query root, with a value that is no source for our fields of it. */
function rootSourceOf({ root, runtime }: Blueprint): Step {
  const { sourceClass } = root.data as TypeData
  if (!sourceClass && (root.returnedBy.length || root.memberOf.length)) return runtime.rootSource
  return (call) =>
    !isTopLevel(call) && call.info.parentType === call.info.schema.getQueryType()
      ? runtime.rootSource({ ...call, info: call.info, [IS_TOP_LEVEL]: true })
      : runtime.rootSource(call)
}

/** What was added to an old type is in the schema even if no field of ours returns the type. */
function build(blueprint: Blueprint): GraphQLSchema {
  const extended = blueprint.nodes.filter((node) => isExisting(node) && node.fields.length)
  const runtime = { ...blueprint.runtime, rootSource: rootSourceOf(blueprint) }
  return buildSchema({
    ...blueprint,
    listed: [...blueprint.listed, ...extended],
    runtime,
    // An old field may lead to ours with no transaction open, and it is their steps that refuse.
    hasNoShortcuts: !!runtime.readTransaction,
  })
}

/** Old fields lead to no mutation, which is easy to expect of them. */
function reportUnreached({ ours, blueprint }: Sides, report: Report): void {
  for (const node of blueprint.nodes.filter(isExisting)) {
    const mutation = node.fields.find(({ data }) => data.kind === 'mutation')
    if (!mutation || ours.getType(blueprint.nameOf({ node, mutable: true }))) continue
    report(
      whereIs(mutation),
      `no mutation operation can reach it, since old fields lead to no twin. Give the mutationRoot a query that returns ${node.name}.`,
    )
  }
}

/**
 * `fold`, onto a schema that exists. It gives one schema with the old one's root names, in which old
 * types and resolvers are as they were, or throws a `FoldError`. The old schema is not changed.
 *
 * @example
 * const Post = existing<PostRow>(oldSchema, 'Post')
 * const Likes = extend(Post).fields(() => ({ likes: query(int) }))
 * const schema = foldOnto(oldSchema, RootType, { types: [Likes] })
 */
export function foldOnto<Source, Context, OldContext = unknown>(
  old: FoldedSchema<OldContext>,
  root: ObjectType<Source, Context>,
  options: NoInfer<FoldOntoOptions<Source, Context>> = {},
): FoldedSchema<Context & NoInfer<OldContext>> {
  assertIsSchema(old, 'foldOnto')
  const problems: Problem[] = []
  function report(where: string, message: string): void {
    problems.push({ where, message })
  }
  const {
    rename = {},
    sharesDatabase = false,
    ...rest
  } = checkOptions(options as FoldOntoOptions<unknown>, OPTIONS, 'foldOnto', report)
  const roots = [root, rest.mutationRoot]
  if (roots.some((each) => (each as TypeData | undefined)?.existing)) {
    report(
      'foldOnto',
      "its roots are your own, and join the old ones. Write obj('Root').fields(…).",
    )
    throw new FoldError(problems)
  }
  const { nameFor, check: checkNames } = naming(old, rename, roots)
  let blueprint: Blueprint

  function amend(graph: Graph): void {
    discoverImplementers(graph, old)
    checkStandIns(graph, old)
    checkNames(graph.report)
  }

  function join(ours: GraphQLSchema, onProblem: Report): GraphQLSchema {
    const sides = { old, ours, blueprint }
    // A filter may hide the way on purpose.
    if (!rest.filter) reportUnreached(sides, onProblem)
    keepMutationsFromQueries(sides)
    return joinSchemas(sides, extensionFor(sides, sharesDatabase), onProblem)
  }

  const result = foldOrProblems(
    root,
    { ...rest, ...wrappersFor(old, rest, report), standardRoots: false },
    amend,
    (given) => {
      blueprint = given
      return build(given)
    },
    { nameFor, join },
  )
  if (Array.isArray(result)) throw new FoldError([...problems, ...result])
  if (problems.length) throw new FoldError(problems)
  return result
}
