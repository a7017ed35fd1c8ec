import { Kind, type ValueNode } from 'graphql'
import type { ContextEntry } from 'io-ts'
import type { TypeRef } from '../../codecs/codec.js'
import { isList, underneath } from '../../codecs/peel.js'
import { type Dictionary, isObject } from '../../support/data.js'
import { refusal } from '../arguments/issues.js'
import type { InputShape, SlotShape } from '../arguments/shape.js'
import type { Step } from '../contract.js'
import { coercedValuesOf } from '../graphql-versions.js'

// A chooser is an input that picks objects, as a filter does. A part of it that is left out picks
// more of them. On a twin those objects are about to be written, so there it must be whole.

/** On the codec of a chooser: a function that gives the reason why a write cannot go by a value. */
export const CHOOSES: unique symbol = /* @__PURE__ */ Symbol.for('twofold.chooses')

type Objection = (value: unknown) => string | undefined
type Shape = Pick<InputShape, 'slots' | 'item'>
type Path = readonly (string | number)[]

/** It looks through modifiers and lists. */
function objectionOf(type: TypeRef | undefined): Objection | undefined {
  const layers = new Set<(TypeRef & { [CHOOSES]?: Objection }) | undefined>([type])
  for (const layer of layers) {
    if (layer?.[CHOOSES]) return layer[CHOOSES]
    layers.add(layer && (isList(layer) ? layer.type : underneath(layer)))
  }
  return undefined
}

function slotsOf({ slots = [], item }: Shape): readonly SlotShape[] {
  return item ? slotsOf(item) : slots
}

function hasChooser(slots: readonly SlotShape[]): boolean {
  const reached = new Set(slots)
  for (const { codec, input } of reached) {
    if (objectionOf(codec)) return true
    for (const slot of slotsOf(input)) reached.add(slot)
  }
  return false
}

function refuse(path: Path, message: string): never {
  const context = ['', ...path].map((key) => ({ key: `${key}` }) as ContextEntry)
  throw refusal([], [{ value: undefined, context, message }])
}

/** GraphQL drops the field of a variable that has no value, so only the document shows it. */
function assertSet(
  node: ValueNode,
  slots: readonly SlotShape[] | 'in a chooser',
  variables: Dictionary,
  path: Path,
): void {
  if (node.kind === Kind.LIST) {
    for (const [at, item] of node.values.entries()) assertSet(item, slots, variables, [...path, at])
  } else if (node.kind === Kind.OBJECT) {
    for (const { name, value } of node.fields) {
      assertSet(value, below(slots, name.value), variables, [...path, name.value])
    }
  } else if (node.kind === Kind.VARIABLE && !Object.hasOwn(variables, node.name.value)) {
    if (slots === 'in a chooser' || hasChooser(slots)) {
      refuse(path, `Expected a value for $${node.name.value}, since this leads to a write.`)
    }
  }
}

function below(slots: readonly SlotShape[] | 'in a chooser', name: string): typeof slots {
  if (slots === 'in a chooser') return slots
  const slot = slots.find((each) => each.name === name)
  return objectionOf(slot?.codec) ? 'in a chooser' : slotsOf(slot?.input ?? {})
}

function assertAccepted({ slots = [], item }: Shape, holder: unknown, path: Path): void {
  if (!isObject(holder)) return
  if (item && Array.isArray(holder)) {
    for (const [at, value] of holder.entries()) assertAccepted(item, value, [...path, at])
  }
  for (const { key, name, codec, input } of slots) {
    const value = Object.hasOwn(holder, key) ? holder[key] : undefined
    const objection = objectionOf(codec)
    const reason = value !== undefined && objection?.(value)
    if (reason) refuse([...path, name], reason)
    if (!objection) assertAccepted(input, value, [...path, name])
  }
}

/** Around a field of a twin, once its arguments are decoded. */
export function requiringWholeChoosers(step: Step, slots: readonly SlotShape[]): Step {
  if (!slots.length) return step
  // The first call finds out, so that the fold does not walk the inputs once for each field.
  let chooses: boolean | undefined
  return (call) => {
    chooses ??= hasChooser(slots)
    if (!chooses) return step(call)
    const { fieldNodes, variableValues } = call.info
    const variables = coercedValuesOf(variableValues)
    for (const { name, value } of fieldNodes[0]?.arguments ?? []) {
      assertSet(value, below(slots, name.value), variables, [name.value])
    }
    assertAccepted({ slots }, call.args, [])
    return step(call)
  }
}
