import {
  type DocumentNode,
  type GraphQLSchema,
  NoSchemaIntrospectionCustomRule,
  type OperationDefinitionNode,
  specifiedRules,
} from 'graphql'
import { compiledOf } from '../execute/plan/document.js'
import { isExperimental, operationOf } from '../execute/run/start.js'
import type { Departure } from '../execute/run/state.js'
import { withFewErrors } from '../request/limits/errors.js'
import { limitsOf, SERVER_LIMITS } from '../request/limits/limits.js'
import { documentCache, preparer, type Refusal, refusalWith } from '../request/prepare.js'
import type { Policy, SupervisedArgs } from '../request/supervise.js'
import { type Awaitable, andThen } from '../support/awaitable.js'
import { type Found, findDocument, type StoreData } from './documents/store.js'
import { masking, type ReportError } from './masking.js'
import type { SharedOptions } from './options.js'
import type { Params } from './protocol/params.js'
import type { Reporter } from './reporter.js'

// What every transport asks of an operation before any code of the user's sees it.

/** An operation that may run. */
export interface Admitted {
  readonly document: DocumentNode
  readonly operation: OperationDefinitionNode
  readonly variables: Params['variables']
}

export interface Admission {
  readonly policy: Policy
  /** Gives nothing when the parameters name no document at all. */
  admit(params: Params): Awaitable<Admitted | Refusal | undefined>
  /** The arguments of an execution that is limited, and whose errors are masked. */
  argsOf(
    admitted: Admitted,
    context: unknown,
    client: Departure,
    reporter: Reporter,
  ): SupervisedArgs
}

export const NO_QUERY = 'The parameter "query" is missing.'

export function admission(schema: GraphQLSchema, options: SharedOptions<unknown>): Admission {
  const { introspection = true, validationRules = [], around } = options
  const rules = [...specifiedRules, ...validationRules]
  if (!introspection) rules.push(NoSchemaIntrospectionCustomRule)
  const limits = limitsOf(options.limits, SERVER_LIMITS)
  const cache = documentCache(options.cache)
  const prepare = preparer(schema, limits, cache, rules)
  const stores = [options.documents ?? []].flat() as StoreData[]

  function admitText(found: Found, { variables, operationName }: Params): Admitted | Refusal {
    const document = prepare(found.text, variables)
    if ('errors' in document) return document
    found.onValid?.()
    const operation = operationOf(compiledOf(schema, document), operationName)
    if (typeof operation === 'string') return withFewErrors(refusalWith(operation), limits)
    if (isExperimental(schema, document)) {
      return refusalWith('This server does not run experimental directives.')
    }
    return { document, operation, variables }
  }

  return {
    policy: { limits, around },
    admit: (params) =>
      andThen(findDocument(stores, params, cache), (found) =>
        found && 'text' in found ? admitText(found, params) : found,
      ),
    argsOf({ document, operation, variables }, contextValue, client, reporter) {
      const report: ReportError = (error, path) => reporter.report(error, path)
      const supervision = { limits, client, mask: masking(report), report }
      reporter.context = contextValue
      return {
        schema,
        document,
        variableValues: variables,
        operationName: operation.name?.value,
        contextValue,
        supervision,
      }
    },
  }
}
