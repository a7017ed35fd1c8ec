import { type Dictionary, isObject, isSameData } from '../../support/data.js'
import type { InputIssue } from './issues.js'
import type { InputShape, SlotShape } from './shape.js'

// Finds the input from which a resolver took a value, which it may have copied on the way.

type Path = InputIssue['path']

/** A value that something refused: `holder[key]`. */
export interface Culprit {
  readonly holder: object
  readonly key: string | number
  /** The place of `holder` in a list. Null says that any item of that list may be at fault. */
  readonly index?: number | null | undefined
}

interface Place extends Culprit {
  readonly path: Path
}

function* placesIn(
  { slots, item }: Pick<InputShape, 'slots' | 'item'>,
  holder: unknown,
  path: Path,
): Generator<Place> {
  if (!isObject(holder)) return
  const parts =
    item && Array.isArray(holder)
      ? holder.map((_, key) => ({ key, name: key, input: item }))
      : (slots ?? [])
  for (const { key, name, input } of parts) {
    yield { holder, key, path: [...path, name] }
    yield* placesIn(input, holder[key], [...path, name])
  }
}

function valueAt({ holder, key }: Culprit): unknown {
  return (holder as Dictionary)[key]
}

/** Nothing for a value that did not come from the client. */
export function pathTo(
  culprit: Culprit,
  slots: readonly SlotShape[],
  args: Dictionary,
): Path | undefined {
  const { holder, key, index } = culprit
  const equal = [...placesIn({ slots }, args, [])].filter((place) =>
    isSameData(valueAt(place), valueAt(culprit)),
  )
  const namesakes = equal.filter((place) => place.key === key)
  const renamed = equal.filter((place) => valueAt(place) != null && !(place.key in holder))
  const found =
    namesakes.find((place) => place.holder === holder) ??
    namesakes.find((place) => place.path.at(-2) === index) ??
    namesakes[0] ??
    (renamed.length === 1 ? renamed[0] : undefined)
  const isInUnknownItem = index === null && typeof found?.path.at(-2) === 'number'
  return isInUnknownItem ? found?.path.slice(0, -2) : found?.path
}
