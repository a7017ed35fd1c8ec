export const JSON_TYPE = 'application/json; charset=utf-8'

/** The answer to a request that is refused as HTTP, before GraphQL sees it. */
export function refusal(
  status: number,
  message: string,
  headers?: Record<string, string>,
): Response {
  return new Response(JSON.stringify({ errors: [{ message }] }), {
    status,
    headers: { 'content-type': JSON_TYPE, ...headers },
  })
}

/** Node's adapters replace the global class, while `fetch` and `Response.json` keep to the old one. */
export function isResponse(value: unknown): value is Response {
  return value instanceof Response || {}.toString.call(value) === '[object Response]'
}

/** A response that takes further headers, as a redirect or a fetched one does not. */
export function copyOf({ body, status, statusText, headers }: Response): Response {
  return new Response(body, { status, statusText, headers: new Headers(headers) })
}
