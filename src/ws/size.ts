/** Whether the JSON of a message that graphql-ws has parsed has more bytes than the limit. */
export function isTooLarge(message: unknown, limit: number): boolean {
  try {
    const text = JSON.stringify(message) ?? ''
    // A UTF-16 unit takes one to three bytes.
    if (text.length > limit || 3 * text.length <= limit) return text.length > limit
    return new TextEncoder().encode(text).length > limit
  } catch {
    // It is nested more deeply than the call stack allows.
    return true
  }
}
