import { GraphQLError } from 'graphql'
import type { Middleware } from '../../describe/call.js'
import type { FieldData } from '../../describe/fields/field-data.js'
import { type FieldNode, whereIs } from '../../fold/graph/model.js'
import { VALUES_PER_DECODED } from '../../resolve/arguments/rebuild.js'
import { batched } from '../../resolve/batch/batched.js'
import { errorTest } from '../../resolve/concrete-type.js'
import { type Call, spendOn } from '../../resolve/contract.js'
import { copyOfCall, hostOf, stateKeeper } from '../../resolve/operation.js'
import { andThen, isThenable } from '../../support/awaitable.js'
import { type Dictionary, isIterable } from '../../support/data.js'
import type { FieldSet } from '../describe/field-set.js'
import { RECEIVED, type Received } from '../describe/requires.js'
import type { Answers } from './answers.js'
import { decode, Expectation, malformed, type Selected, type Selection } from './selection.js'

// How a field gets the values that it requires. They belong to the call and not to the source,
// since one source may have been loaded for two representations.

interface ReceivingCall extends Call {
  [RECEIVED]?: Received
}

function wireValue(field: FieldNode, shape: Selected['input'], value: unknown): unknown {
  if (value == null) return value
  if (typeof value === 'function' || isThenable(value)) return undefined
  const { item, slots, choice } = shape
  if (choice) {
    const { __typename } = value as { readonly __typename: string }
    if (!__typename) return undefined
    const own = choice.cases.get(__typename) ?? []
    return { __typename, ...membersOf([...choice.common, ...own], value) }
  }
  if (slots) return membersOf(slots, value)
  if (!item) return field.result.leaf?.serialize(value)
  return isIterable(value) ? Array.from(value, (each) => wireValue(field, item, each)) : undefined
}

/** A representation made of a source's own members, as one that `provides` fields has them. */
function membersOf(slots: readonly Selected[], source: unknown): Dictionary {
  return Object.fromEntries(
    slots.map(({ name, args, field, input }) => {
      // Nothing says for which arguments a member holds.
      const isMember = !(args || field.data.resolve || field.data.batch)
      const member = isMember ? (source as Dictionary)[field.key] : undefined
      return [name, wireValue(field, input, member)]
    }),
  )
}

/** The middleware that decodes a call's required values, before the field's own code runs. */
export function receiving(fields: FieldSet, selection: Selection, answers: Answers): Middleware {
  return (next, call: ReceivingCall) => {
    const sent = answers.representationOf(call) as Dictionary | undefined
    const host = hostOf(call)
    if (host) spendOn(host, sent, VALUES_PER_DECODED)
    const decoding = decode(selection, sent ?? membersOf(selection.slots, call.source))
    return andThen(decoding, (values) => {
      if (values instanceof Error) throw values
      if (values instanceof Expectation) {
        if (sent) throw malformed(values)
        const { parentType, fieldName } = call.info
        throw new GraphQLError(
          `${parentType}.${fieldName} requires ${values.path.join('.')} of another subgraph. Ask for it through the gateway.`,
        )
      }
      host?.throwIfStopped()
      call[RECEIVED] = { fields, isBatch: false, values }
      return next()
    })
  }
}

function copyOf(call: Call, changes: Partial<ReceivingCall>): ReceivingCall {
  return Object.assign(copyOfCall(call), changes)
}

/** A resolver for a batched field, which takes each source's values into the batch with it. */
export function batchingValues(
  field: FieldNode,
  fields: FieldSet,
): NonNullable<FieldData['resolve']> {
  const { data, result } = field
  const batch: FieldData['batch'] = (waiting, args, ctx) => {
    const calls = waiting as readonly ReceivingCall[]
    const sources = calls.map(({ source }) => source)
    const values = calls.map((call) => call[RECEIVED]?.values)
    const received = { fields, isBatch: true, values }
    return data.batch?.(sources, args, copyOf(ctx, { source: sources[0], [RECEIVED]: received }))
  }
  const isData = result.node && errorTest(result.node)
  const step = batched({ ...data, batch }, whereIs(field), isData, stateKeeper())
  return (_source, _args, call) => step(copyOf(call, { source: call }))
}
