export const JSON_TYPE = 'application/json; charset=utf-8'

/** An answer, in a form that every transport writes quickly. */
export class Reply {
  constructor(
    readonly status: number,
    readonly headers: Record<string, string>,
    readonly body: string | null,
    /** Why the request is refused as HTTP. */
    readonly reason?: string,
  ) {}
}

/** A `Response` comes from the context function, or carries a stream. */
export type Answer = Reply | Response

/** The answer to a request that is refused as HTTP, before GraphQL sees it. */
export function refusal(status: number, message: string, headers?: Record<string, string>): Reply {
  const body = JSON.stringify({ errors: [{ message }] })
  return new Reply(status, { 'content-type': JSON_TYPE, ...headers }, body, message)
}

/** Node's adapters replace the global class, while `fetch` and `Response.json` keep to the old one. */
export function isResponse(value: unknown): value is Response {
  return value instanceof Response || {}.toString.call(value) === '[object Response]'
}

/** A response that takes further headers, as a redirect or a fetched one does not. */
export function copyOf({ body, status, statusText, headers }: Response): Response {
  return new Response(body, { status, statusText, headers: new Headers(headers) })
}

/** Adds headers to an answer. `Vary` is a list, so it grows. */
export function addHeaders(answer: Answer, { vary, ...others }: Record<string, string>): void {
  if (answer instanceof Reply) {
    const { headers } = answer
    Object.assign(
      headers,
      others,
      vary && { vary: headers.vary ? `${headers.vary}, ${vary}` : vary },
    )
    return
  }
  for (const [name, value] of Object.entries(others)) answer.headers.set(name, value)
  if (vary) answer.headers.append('vary', vary)
}
