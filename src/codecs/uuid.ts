import * as t from 'io-ts'
import { builtInScalar, type Scalar } from './scalars.js'

function isUuid(value: unknown): value is string {
  return typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value)
}

/** `UUID!`: accepted in either case, and always lower case in user code and in results. */
export const uuid: Scalar<string> = /* @__PURE__ */ builtInScalar<string, string>({
  name: 'UUID',
  description: 'A UUID: 32 hexadecimal digits in groups of 8-4-4-4-12.',
  specifiedByURL: 'https://www.rfc-editor.org/rfc/rfc9562',
  is: isUuid,
  encode: (value) => value.toLowerCase(),
  check: (value, context) =>
    isUuid(value)
      ? t.success(value.toLowerCase())
      : t.failure(value, context, 'Expected a UUID such as 3f2b8c1e-9d4a-4e6b-8a57-0c1d2e3f4a5b.'),
})
