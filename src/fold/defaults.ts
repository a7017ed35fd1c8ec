import { type GraphQLLeafType, getNullableType, versionInfo } from 'graphql'
import { encode, fits, type TypeRef } from '../codecs/codec.js'
import { ownValue } from '../codecs/props.js'
import { type Dictionary, isObject } from '../describe/data.js'
import { copyLeaf, Encoded } from './leaves.js'
import type { Input, Slot } from './model.js'
import type { Report } from './problems.js'

type MapLeaf = (value: unknown, leaf: GraphQLLeafType, raw: boolean | undefined) => unknown

/** Gives an encoded value the schema's field names. */
function respell({ item, slots, leaf, raw }: Input, value: unknown, mapLeaf: MapLeaf): unknown {
  if (value == null) return null
  if (item) return (value as unknown[]).map((each) => respell(item, each, mapLeaf))
  if (!slots) return leaf && mapLeaf(copyLeaf(leaf, value), leaf, raw)
  const spelt: Dictionary = {}
  for (const { key, name, input } of slots) {
    const each = ownValue(value as Dictionary, key)
    if (each !== undefined) spelt[name] = respell(input, each, mapLeaf)
  }
  return spelt
}

/** Works out the forms of a default that graphql-js needs. It is decoded anew for each call. */
export function settleDefault(slot: Slot, { type, value }: TypeRef, report: Report): void {
  if (!type) return
  let printable = true
  try {
    if (value === undefined || !fits(type, value)) throw new Error(`it is no ${type.name}`)
    const encoded = encode(type, value)
    const external = respell(slot.input, encoded, (each, leaf, raw) => {
      const wire = raw ? each : leaf.serialize(each)
      // graphql 16 throws, in introspection too, on a scalar's default that is an object or list.
      if (isObject(wire) && versionInfo.major < 17) printable = false
      return wire
    })
    slot.fallback = respell(slot.input, encoded, (each, _, raw) => (raw ? new Encoded(each) : each))
    if (printable) slot.printed = { value: external }
    else slot.type = getNullableType(slot.type)
  } catch (error) {
    report(slot.where, `the default does not fit (${(error as Error).message}). Change it.`)
  }
}
