import serverless from 'serverless-http'

/** Calls the listener as AWS Lambda does, with an event of API Gateway's second format. */
export function host(listener) {
  const handler = serverless(listener)
  return async (request: Request, path, headers) => {
    const [rawPath, rawQueryString = ''] = path.split(/\?(.*)/)
    const event = {
      version: '2.0',
      rawPath,
      rawQueryString,
      headers,
      body: Buffer.from(await request.arrayBuffer()).toString('base64'),
      isBase64Encoded: true,
      requestContext: { http: { method: request.method, sourceIp: '127.0.0.1' } },
    }
    const { statusCode, body, cookies = [], ...answer } = await handler(event, {})
    return { status: statusCode, headers: { ...answer.headers, 'set-cookie': cookies }, body }
  }
}
