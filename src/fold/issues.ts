import { GraphQLError } from 'graphql'
import type { Errors, ValidationError } from 'io-ts'
import type { TypeRef } from '../codecs/codec.js'
import { isNothing, underneath } from '../codecs/peel.js'
import type { Input, Slot } from './model.js'

/** One reason why arguments were refused, in `extensions.issues` of the error. */
export interface InputIssue {
  /** From the argument's name to the failing value, in the schema's spelling. */
  readonly path: readonly (string | number)[]
  readonly message: string
}

/** io-ts puts the number of a union's or an intersection's branch in its paths. */
function branches(type: TypeRef | undefined): boolean {
  if (!type) return false
  if (/^(Union|Intersection)Type/.test(type._tag ?? '')) return true
  const inner = type._tag === 'twofold.scalar' ? type.type : underneath(type)
  return inner !== type && branches(inner)
}

function issueOf(args: readonly Slot[], { context, message }: ValidationError): InputIssue {
  const path: (string | number)[] = []
  let at: Pick<Input, 'slots' | 'item'> | undefined = { slots: args }
  let type: TypeRef | undefined
  for (const entry of context) {
    if (!branches(type)) {
      const slot: Slot | undefined = at?.slots?.find(({ key }) => key === entry.key)
      path.push(slot?.name ?? (/^\d+$/.test(entry.key) ? +entry.key : entry.key))
      at = slot?.input ?? at?.item
    }
    type = entry.type as TypeRef
  }
  while (type?._tag?.startsWith('twofold.modifier')) type = type.type
  return { path, message: message ?? `Expected ${type?.name}.` }
}

export function refusal(args: readonly Slot[], errors: Errors): GraphQLError {
  // "Expected null", from the other branch of a nullable union, explains nothing.
  const causes = errors.filter(({ context }) => !isNothing(context.at(-1)?.type as TypeRef))
  const issues = new Map<string, InputIssue>()
  for (const error of causes.length ? causes : errors) {
    const issue = issueOf(args, error)
    issues.set(`${issue.path.join('.')}: ${issue.message}`, issue)
  }
  const more = issues.size > 3 ? ` And ${issues.size - 3} more.` : ''
  return new GraphQLError(`Invalid input. ${[...issues.keys()].slice(0, 3).join(' ')}${more}`, {
    extensions: { code: 'BAD_USER_INPUT', issues: [...issues.values()] },
  })
}
