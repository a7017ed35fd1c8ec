import { type FieldNode, getArgumentValues } from 'graphql'
import { FIELD } from '../../resolve/contract.js'
import { type Awaitable, andThen } from '../../support/awaitable.js'
import type { Dictionary } from '../../support/data.js'
import { admitProvisionally } from './early-guards.js'
import type { Inputs, Plan } from './plan-state.js'
import type { Use } from './selection.js'

/** What a field's `batch` will get, unless middleware changes it. It throws what the field would. */
export function inputsOf(plan: Plan, use: Use): Awaitable<Inputs> {
  const { call, context, runtime } = plan
  const { definition, admit, decode, parts } = use.field
  const { info } = call
  const meta = parts?.meta ?? {}
  const ahead = { source: undefined, args: {}, context, meta, info, [FIELD]: use }

  function admitted(): unknown {
    if (!admit || !parts) return context
    if (!plan.hasUserCode) return admit(ahead)
    return admitProvisionally(parts.guard, context, runtime.stateOf(call).untilWrite)
  }

  function decoded(): unknown {
    if (!definition.args.length) return ahead.args
    const node = use.nodes[0] as FieldNode
    ahead.args = { ...getArgumentValues(definition, node, info.variableValues) }
    return decode ? decode(ahead) : ahead.args
  }

  return andThen(admitted(), (given) =>
    andThen(decoded(), (args) => ({ context: given, args: args as Dictionary })),
  )
}
