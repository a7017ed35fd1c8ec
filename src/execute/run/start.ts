import {
  type DocumentNode,
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  getVariableValues,
  type OperationDefinitionNode,
  validateSchema,
} from 'graphql'
import { coercedValuesOf, HAS_EXPERIMENTS, noVariables } from '../../resolve/graphql-versions.js'
import { type Dictionary, isObject } from '../../support/data.js'
import { compiledOf } from '../plan/document.js'
import type { Compiled, Selection } from '../plan/model.js'
import { planSelection } from '../plan/selection.js'
import { type Args, LEAST_EFFORT, Run, type Start } from './state.js'

const MAX_PLANS_PER_DOCUMENT = 32

/** Whether a document uses something that only graphql 17's own executor implements. */
export function isExperimental(schema: GraphQLSchema, document: DocumentNode): boolean {
  return HAS_EXPERIMENTS && compiledOf(schema, document).experimental
}

/** Whether a call is graphql-js's to answer: an experiment, or a programmer's error that it throws. */
export function isForGraphQL(args: Args): boolean {
  const { schema, document, variableValues } = args
  if (!document || validateSchema(schema).length) return true
  if (variableValues != null && !isObject(variableValues)) return true
  if (!HAS_EXPERIMENTS) return false
  const incremental = schema.getDirective('defer') ?? schema.getDirective('stream')
  return !!(incremental || args.hooks) || isExperimental(schema, document)
}

/** The spec's GetOperation, or why there is none in graphql-js's words. */
export function operationOf(
  { operations }: Compiled,
  name: Args['operationName'],
): OperationDefinitionNode | string {
  if (name != null) {
    const named = operations.filter((each) => each.name?.value === name)
    return named.at(-1) ?? `Unknown operation named "${name}".`
  }
  if (operations[1]) return 'Must provide operation name if query contains multiple operations.'
  return operations[0] ?? 'Must provide an operation.'
}

/** Sets up an execution, or gives the result of a request that cannot start. */
export function startRun(args: Args): Run | ExecutionResult {
  const { schema } = args
  const compiled = compiledOf(schema, args.document)
  const operation = operationOf(compiled, args.operationName)
  if (typeof operation === 'string') return { errors: [new GraphQLError(operation)] }

  const name = operation.name?.value ?? ''
  if (!operation.variableDefinitions?.length) {
    return newRun(args, { compiled, operation, planKey: name, variables: noVariables() })
  }
  const options = {
    maxErrors: args.options?.maxCoercionErrors ?? 50,
    hideSuggestions: !!args.hideSuggestions,
  }
  const coercion: ExecutionResult & { coerced?: Dictionary; variableValues?: Dictionary } =
    getVariableValues(schema, operation.variableDefinitions, args.variableValues ?? {}, options)
  const variables = coercion.coerced ?? coercion.variableValues
  if (!variables) return coercion
  const values = coercedValuesOf(variables)
  let planKey = name
  for (const condition of compiled.conditions) {
    // Another operation of the document may give the name to a variable of any type.
    const value = values[condition]
    planKey += ` ${typeof value === 'boolean' || value === null ? value : ''}`
  }
  return newRun(args, { compiled, operation, planKey, variables })
}

/** A fresh execution of an operation whose variables are coerced. */
export function newRun(args: Args, start: Start): Run {
  return new Run(args, start)
}

export function rootSelection(run: Run): Selection {
  const { operation, compiled, planKey } = run
  const { plans, schema } = compiled
  // A server that keeps documents must not keep ever more of their plans.
  if (compiled.planningCost > LEAST_EFFORT || plans.size > MAX_PLANS_PER_DOCUMENT) {
    plans.clear()
    compiled.selections.clear()
    compiled.planningCost = 0
  }
  let selection = plans.get(planKey)
  if (!selection) {
    const type = schema.getRootType(operation.operation)
    if (!type) {
      const message = `Schema is not configured to execute ${operation.operation} operation.`
      throw new GraphQLError(message, { nodes: operation })
    }
    selection = planSelection(run, type, [operation], operation.operation === 'mutation')
    plans.set(planKey, selection)
  }
  return selection
}
