import { type ExecutionArgs, type ExecutionResult, execute as executeByGraphQL } from 'graphql'
import { AGENDA, type Extension, extensionOf, type HasAgenda } from '../resolve/contract.js'
import type { Awaitable } from '../support/awaitable.js'
import { abortError, unlessAborted } from './abort.js'
import { errorOf } from './run/failures.js'
import { endRun, isOver, responseOf, runRoot } from './run/root.js'
import { isForGraphQL, rootSelection, startRun } from './run/start.js'
import { type Args, type Departure, Failure, type Position, type Run } from './run/state.js'
import { clientLeftError, finish, hostFor, stop, watch } from './run/stopping.js'
import { ReadAttempt } from './transaction/read-attempt.js'
import { inReadTurn } from './transaction/read-turn.js'
import { runInTransaction } from './transaction/transaction.js'
import { WriteAttempt } from './transaction/write-attempt.js'

function respond(root: Position): ExecutionResult | Promise<ExecutionResult> {
  const { run } = root
  endRun(run, root)
  const response = responseOf(root)
  const afterwards = (run.host as HasAgenda | undefined)?.[AGENDA]?.keep(
    run.args.supervision?.report,
  )
  return afterwards ? Promise.resolve(afterwards).then(() => response) : response
}

function respondLater(root: Position, client: Departure | undefined): Promise<ExecutionResult> {
  const { run } = root
  const result = new Promise<ExecutionResult>((resolve) => {
    let unwatch: (() => void) | undefined
    // Named first, since V8 puts a function literal that is assigned to a member in its old generation.
    function onDone(): void {
      unwatch?.()
      try {
        resolve(respond(root))
      } catch (error) {
        resolve(Promise.reject(error))
      }
    }
    run.onDone = onDone
    if (client || run.deadline) unwatch = watch(run, client, (error) => stop(run, error))
    if (run.stopped) unwatch?.()
  })
  if (!run.signal) return result
  return unlessAborted(result, run.signal, () => {
    finish(run)
    return abortError(run, result)
  })
}

function executePlainly(run: Run): ExecutionResult | Promise<ExecutionResult> {
  const { signal, args } = run
  // With no transaction to undo them, half of the mutations would be worse than all of them.
  const client = run.operation.operation === 'mutation' ? undefined : args.supervision?.client
  if (client?.aborted) return { errors: [clientLeftError()], data: null }
  const root = runRoot(run)
  if (!isOver(root)) return respondLater(root, client)
  if (signal?.aborted) throw abortError(run, respond(root))
  return respond(root)
}

function rootFieldsOf(run: Run): string[] {
  return rootSelection(run).fields.map(({ definition }) => definition.name)
}

function executeMutation(run: Run, options: Extension): Awaitable<ExecutionResult> {
  const { transaction, readTransaction, needsTransaction, safeguards = [] } = options
  let isWrapped: boolean
  try {
    isWrapped = needsTransaction && transaction ? needsTransaction(rootFieldsOf(run)) : true
  } catch (refusal) {
    return { errors: [errorOf(run, new Failure(refusal, undefined))], data: null }
  }
  if (transaction && isWrapped) {
    const safe = safeguards.reduce((inner, safeguard) => safeguard(inner), transaction)
    return runInTransaction(run, safe, (each) => new WriteAttempt(each))
  }
  if (!transaction) hostFor(run).readTransaction = readTransaction
  // On a single connection, its writes must not fall into another operation's transaction.
  return inReadTurn(transaction, run.context, () => executePlainly(run))
}

function executeQuery(run: Run, options: Extension): Awaitable<ExecutionResult> {
  const { transaction, readTransaction } = options
  return readTransaction
    ? runInTransaction(run, readTransaction, (each) => new ReadAttempt(each))
    : inReadTurn(transaction, run.context, () => executePlainly(run))
}

/** Runs a query, a mutation or one event, inside whatever the schema's fold asks for. */
export function executeRun(run: Run): ExecutionResult | Promise<ExecutionResult> {
  run.signal?.throwIfAborted()
  const options = extensionOf(run.args.schema)
  if (!options?.transaction && !options?.readTransaction) return executePlainly(run)
  const executeIn = run.operation.operation === 'mutation' ? executeMutation : executeQuery
  return executeIn(run, options) as ExecutionResult | Promise<ExecutionResult>
}

/** `execute` with no way back to graphql-js's executor, which knows nothing of `supervision`. */
export function executePlanned(args: Args): ExecutionResult | Promise<ExecutionResult> {
  const run = startRun(args)
  return 'compiled' in run ? executeRun(run) : run
}

/**
 * A drop-in for graphql-js's `execute`, on any schema. It plans a document once and keeps the plan
 * for as long as the document lives, and it runs nested mutations in strict document order.
 *
 * @example
 * const result = await execute({ schema, document: parse('{ me { name } }'), contextValue })
 */
export function execute(args: ExecutionArgs): ExecutionResult | Promise<ExecutionResult> {
  return isForGraphQL(args) ? executeByGraphQL(args) : executePlanned(args)
}
