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
