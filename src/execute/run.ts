import {
  type ExecutionArgs,
  type GraphQLError,
  type GraphQLResolveInfo,
  getVariableValues,
  type OperationDefinitionNode,
  validateSchema,
} from 'graphql'
import { type Dictionary, isObject } from '../describe/data.js'
import { type Compiled, compiledOf } from './document.js'
import { type FieldPlan, planSelection, type Selection } from './plan.js'
import { isGraphQL17 } from './version.js'

/** `ExecutionArgs` of both graphql majors. */
export interface Args extends ExecutionArgs {
  readonly abortSignal?: AbortSignal | null | undefined
  readonly hooks?: unknown
  /** Collects the errors that say that a result does not fit its type, for they may quote it. */
  readonly misfits?: WeakSet<object> | undefined
}

/** The state of one execution. */
export interface Run {
  readonly args: Args
  readonly compiled: Compiled
  readonly operation: OperationDefinitionNode
  /** The operation, and the values that decide what it skips. */
  readonly planKey: string
  readonly context: unknown
  /** In the form that the installed graphql-js keeps them. */
  readonly variables: GraphQLResolveInfo['variableValues']
  readonly errors: GraphQLError[]
  argumentsByField: Map<FieldPlan, Dictionary | null> | undefined
  /** graphql 17's additions to `info`. */
  helpers: object | undefined
  /** Gives resolvers on graphql 17 their abort signal. */
  controller: AbortController | undefined
  finished: boolean
  aborted: boolean
  /** A failure waits for its siblings, so the moment at which they succeed now matters too. */
  timesSuccesses: boolean
}

export function misfit(run: Run, error: unknown): unknown {
  if (isObject(error)) run.args.misfits?.add(error)
  return error
}

const MAX_PLANS_PER_DOCUMENT = 32

/**
 * Sets up an execution. Without one, the request is graphql-js's: it is malformed, and gets that
 * library's own errors, or it uses something that only graphql-js implements.
 */
export function startRun(args: Args): Run | undefined {
  const { schema, document, operationName, variableValues } = args
  if (!document || validateSchema(schema).length) return undefined
  if (variableValues != null && !isObject(variableValues)) return undefined
  const compiled = compiledOf(schema, document)
  if (isGraphQL17()) {
    const incremental = schema.getDirective('defer') ?? schema.getDirective('stream')
    if (compiled.experimental || incremental || args.hooks) return undefined
  }
  const { operations } = compiled
  const named =
    operationName == null
      ? operations
      : operations.filter(({ name }) => name?.value === operationName)
  const [operation] = named
  if (!operation || named.length > 1 || !schema.getRootType(operation.operation)) return undefined

  const coercion: { coerced?: Dictionary; variableValues?: Dictionary } = getVariableValues(
    schema,
    operation.variableDefinitions ?? [],
    variableValues ?? {},
    { maxErrors: 1 },
  )
  const variables = coercion.coerced ?? coercion.variableValues
  if (!variables) return undefined
  const values = (isGraphQL17() ? variables.coerced : variables) as Dictionary
  let planKey = operation.name?.value ?? ''
  for (const name of compiled.conditions) planKey += ` ${values[name]}`
  return {
    args,
    compiled,
    operation,
    planKey,
    context: args.contextValue,
    variables,
    errors: [],
    argumentsByField: undefined,
    helpers: undefined,
    controller: undefined,
    finished: false,
    aborted: false,
    timesSuccesses: false,
  }
}

export function rootSelection(run: Run): Selection {
  const { operation, compiled, planKey } = run
  const { plans, schema } = compiled
  let selection = plans.get(planKey)
  if (!selection) {
    const type = schema.getRootType(operation.operation) as Selection['type']
    selection = planSelection(run, type, [operation], operation.operation === 'mutation')
    if (plans.size === MAX_PLANS_PER_DOCUMENT) plans.clear()
    plans.set(planKey, selection)
  }
  return selection
}
