import type {
  ExecutionResult,
  FormattedExecutionResult,
  GraphQLError,
  GraphQLFormattedError,
} from 'graphql'

export type RequestId = string | null | undefined

export type OnError<Origin> = (error: unknown, origin: Origin) => unknown

/** What `onError` is told on every transport. */
export interface ErrorDetails<Context> {
  /** The place in the result, when a field failed. */
  readonly path: readonly (string | number)[] | undefined
  /** It is missing when the failure came before the context was made. */
  readonly context?: Context
  readonly operationName?: string
  /** What the option `requestId` gave. */
  readonly requestId?: string
}

interface Options {
  readonly onError?: OnError<never> | undefined
  readonly introspection?: boolean | undefined
}

const SUGGESTION =
  / Did you mean (the enum value |to use an inline fragment on )?"\w+"(,? (or )?"\w+")*\?/g

/** Tells `onError` and the client of one request's errors. */
export class Reporter {
  context: unknown
  operationName: string | undefined
  #id: RequestId
  #makeId: (() => RequestId) | undefined

  constructor(
    private readonly options: Options,
    /** What the transport adds to the details. */
    private readonly origin: object,
    makeId: (() => RequestId) | undefined,
  ) {
    this.#makeId = makeId
  }

  /** The option is asked once, at the first error. */
  get id(): RequestId {
    const makeId = this.#makeId
    this.#makeId = undefined
    try {
      this.#id ??= makeId?.()
    } catch (error) {
      this.report(error)
    }
    return this.#id
  }

  async report(error: unknown, path?: GraphQLError['path']): Promise<void> {
    const { context, operationName, id } = this
    const { onError = (each) => console.error(each, ...(id ? [{ requestId: id }] : [])) } =
      this.options
    const known = Object.entries({ context, operationName, requestId: id ?? undefined }).filter(
      ([, value]) => value !== undefined,
    )
    // A logger that fails must not take the response with it.
    try {
      await onError(error, { ...this.origin, path, ...Object.fromEntries(known) } as never)
    } catch (failure) {
      console.error(error, failure)
    }
  }

  withId(error: GraphQLFormattedError): GraphQLFormattedError {
    const requestId = this.id
    return requestId ? { ...error, extensions: { ...error.extensions, requestId } } : error
  }

  /** What the client may see of a result. */
  present(result: ExecutionResult): FormattedExecutionResult {
    if (!result.errors) return result as FormattedExecutionResult
    // With no data, nothing ran. "Did you mean" spells out a schema to whoever guesses near its names.
    const hidesNames = this.options.introspection === false && result.data === undefined
    const errors = result.errors.map((each) => {
      // `around` may give plain objects.
      const error = each.toJSON?.() ?? each
      return this.withId(
        hidesNames ? { ...error, message: error.message.replace(SUGGESTION, '') } : error,
      )
    })
    return { ...result, errors }
  }
}
