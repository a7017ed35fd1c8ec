import { checkProps, ownValue } from '../codecs/props.js'
import { type Awaitable, andThen } from '../describe/awaitable.js'
import { type Dictionary, isObject } from '../describe/data.js'
import { refusal } from './issues.js'
import { copyLeaf, Encoded } from './leaves.js'
import type { Input, Slot } from './model.js'

export type Decoder = (args: Dictionary) => Awaitable<Dictionary>

function givenFor({ name, fallback }: Slot, object: Dictionary): unknown {
  const value = ownValue(object, name)
  return value === undefined ? fallback : value
}

/** Makes a new value, with the user's keys, so that nothing a resolver changes is shared. */
function rebuild(input: Input, value: unknown): unknown {
  const { item, slots, leaf } = input
  if (!isObject(value)) return value
  if (item) return (value as unknown as unknown[]).map((each) => rebuild(item, each))
  if (slots) return rebuildObject(slots, value, input.wantsNulls)
  return copyLeaf(leaf, value instanceof Encoded ? value.value : value)
}

function rebuildObject(slots: readonly Slot[], object: Dictionary, wantsNulls = false): Dictionary {
  const rebuilt: Dictionary = {}
  for (const slot of slots) {
    const value = givenFor(slot, object)
    if (value !== undefined) rebuilt[slot.key] = rebuild(slot.input, value)
    else if (wantsNulls && slot.onlyNull) rebuilt[slot.key] = null
  }
  return rebuilt
}

/** Takes out the nulls that stood in for absent keys while a `t.type` decoded. */
function restoreAbsent(
  { item, slots, transforms }: Partial<Input>,
  given: unknown,
  decoded: unknown,
): void {
  if (transforms || !isObject(given) || !isObject(decoded)) return
  if (item) for (const index in given) restoreAbsent(item, given[index], decoded[index])
  for (const slot of slots ?? []) {
    const value = givenFor(slot, given)
    if (value !== undefined) restoreAbsent(slot.input, value, decoded[slot.key])
    else if (decoded[slot.key] == null && !slot.input.transforms) delete decoded[slot.key]
  }
}

function needsChecks({ checks, item, slots }: Input, seen = new Set<unknown>()): boolean {
  if (checks) return true
  if (item) return needsChecks(item, seen)
  if (!slots || seen.has(slots)) return false
  seen.add(slots)
  return slots.some((slot) => needsChecks(slot.input, seen))
}

/** Whether graphql-js's value is already what user code must see. */
function isReady({ checks, item, slots }: Input): boolean {
  return !checks && !slots && (!item || isReady(item))
}

/** Turns graphql-js's arguments into the user's. There is no decoder when they are the same. */
export function decoderOf(args: readonly Slot[]): Decoder | undefined {
  const isAsGiven = ({ key, name, input, fallback }: Slot): boolean =>
    key === name && isReady(input) && !isObject(fallback)
  if (args.every(isAsGiven)) return undefined

  // Left to the first call, so that the fold does not walk the inputs once for each field.
  let checked: (readonly [string, Slot['codec']])[] | undefined
  return (given) => {
    checked ??= args.filter(({ input }) => needsChecks(input)).map(({ key, codec }) => [key, codec])
    const rebuilt = rebuildObject(args, given)
    if (!checked.length) return rebuilt
    return andThen(checkProps(checked, rebuilt, []), (result) => {
      if (result._tag === 'Left') throw refusal(args, result.left)
      for (const [key] of checked ?? []) if (key in rebuilt) rebuilt[key] = undefined
      restoreAbsent({ slots: args }, given, Object.assign(rebuilt, result.right))
      return rebuilt
    })
  }
}
