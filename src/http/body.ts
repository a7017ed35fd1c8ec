import { refusal } from './responses.js'

/** Counts the bytes as they come, since `Content-Length` may be absent or false. */
async function readBytes(request: Request, limit: number): Promise<Uint8Array | Response> {
  const reader = request.body?.getReader()
  const chunks: Uint8Array[] = []
  let length = 0
  let isTooLarge = Number(request.headers.get('content-length')) > limit
  try {
    while (reader && !isTooLarge) {
      const { done, value } = await reader.read()
      if (done) break
      chunks.push(value)
      length += value.length
      isTooLarge = length > limit
    }
  } catch {
    return refusal(400, 'The body broke off before its end.')
  }
  if (isTooLarge) {
    // Not cancelled: Node's adapters would destroy the socket that the answer has to travel on.
    reader?.releaseLock()
    return refusal(413, `The body has more than ${limit} bytes, the limit set by bodyLimit.`)
  }
  if (chunks.length === 1) return chunks[0] as Uint8Array
  const bytes = new Uint8Array(length)
  for (const chunk of chunks.reverse()) {
    length -= chunk.length
    bytes.set(chunk, length)
  }
  return bytes
}

/** A byte-order mark outranks the header, as in the Encoding Standard. */
function charsetOf([first, second]: Uint8Array, contentType: string): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  if (first === 0xef && second === 0xbb) return 'utf-8'
  return /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(contentType)?.[1] ?? 'utf-8'
}

/** The text of a POST's body, or why there is none. */
export async function readBody(request: Request, limit: number): Promise<string | Response> {
  const contentType = request.headers.get('content-type') ?? ''
  // A page on another site cannot send this type without a preflight, so this stops CSRF too.
  if (!/^application\/json\s*(;|$)/i.test(contentType)) {
    return refusal(415, 'The Content-Type of a POST must be application/json.')
  }
  const bytes = await readBytes(request, limit)
  if (bytes instanceof Response) return bytes
  const charset = charsetOf(bytes, contentType)
  let decoder: TextDecoder | undefined
  try {
    decoder = new TextDecoder(charset, { fatal: true })
    return decoder.decode(bytes)
  } catch {
    if (!decoder) return refusal(415, `The charset ${charset} is not supported. Send UTF-8.`)
    return request.headers.has('content-encoding')
      ? refusal(415, 'Content-Encoding is not supported. Send the body uncompressed.')
      : refusal(400, `The body is not valid ${charset}. Name its charset in Content-Type.`)
  }
}
