import '../../../http/context.test.js'
import '../../../http/documents.test.js'
import '../../../http/events.test.js'
import '../../../http/introspection.test.js'
import '../../../http/masking.test.js'
import '../../../http/masking-properties.test.js'
import '../../../http/responses.test.js'
import { collected } from './collector.js'
import { transport } from './socket-as-handler.js'

/** These tests are about a status, a header, GET or an event stream. sockets.test.ts has their like. */
const HTTP_ONLY = [
  /masked 500/,
  /Response/,
  /GET|Accept decides/,
  /is not cached/,
  /subscription is refused/,
  /kept alive|does not read|slow client|wrong options throw/,
]

/** Runs the handler's suites over sockets. */
export async function runSuites(serve) {
  transport.serve = serve
  const report = { passed: 0, failed: [] }
  for (const [name, body] of collected) {
    if (HTTP_ONLY.some((pattern) => pattern.test(name))) continue
    try {
      await body()
      report.passed++
    } catch (error) {
      report.failed.push(`${name}: ${error.message} ${error.details ?? ''}`)
    }
  }
  return report
}
