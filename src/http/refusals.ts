import type { FormattedExecutionResult } from 'graphql'
import { isObject } from '../support/data.js'
import { addHeaders, type Reply } from './protocol/replies.js'

/** A refusal's `extensions.http`, in the form that Yoga and Apollo Server read too. */
interface HttpWish {
  readonly status?: number
  readonly headers?: HeadersInit
}

/** Takes `extensions.http` out of the errors of a request that never ran. The first one counts. */
export function withoutHttp(
  result: FormattedExecutionResult,
): [shown: FormattedExecutionResult, wish: HttpWish | undefined] {
  if (result.data !== undefined) return [result, undefined]
  let wish: HttpWish | undefined
  const errors = result.errors?.map((error) => {
    const { extensions: { http, ...extensions } = {}, ...rest } = error
    if (!isObject(http)) return error
    wish ??= http
    return Object.keys(extensions).length ? { ...rest, extensions } : rest
  })
  return [errors ? { ...result, errors } : result, wish]
}

/** `Response` throws on a status or a header that HTTP does not allow. */
export function asWished(
  usual: Reply,
  { status = usual.status, headers = {} }: HttpWish,
): Response {
  const answer = new Response(usual.body, { status, headers })
  addHeaders(answer, usual.headers)
  return answer
}
