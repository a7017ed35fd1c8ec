import Fastify from 'fastify'
import { senderTo } from '../../node/hosts/http.js'

/** Fastify's own parser would refuse a malformed body in its words, so it is told to keep the bytes. */
export async function host(listener) {
  const app = Fastify()
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body))
  app.setErrorHandler((_, request, reply) => listener(request, reply))
  app.all('/*', listener)
  await app.listen({ host: '127.0.0.1', port: 0 })
  return senderTo(app.server)
}
