import type { Chain, Selection } from '../../plan/model.js'
import type { Container, Position } from '../state.js'
import { spend } from '../stopping.js'
import { finisherOf, type GeneralSteps } from './finishers.js'
import type { Literal } from './literals.js'
import { borrow } from './pool.js'

// A hot selection as a chain of closures: a head that makes the object, and a link for each field.

/** The engine's one copy of a name. Only that is compared by its address. */
function asKey(name: string): string {
  return Object.keys({ [name]: 0 })[0] as string
}

/**
 * A constructor of plain objects. The engine sizes them to their keys, and keeps their shapes apart
 * from those of `{}`, of which it remembers only so many.
 */
function plainConstructor(): new () => Container {
  function Result(): void {}
  Result.prototype = Object.prototype
  return Result as unknown as new () => Container
}

/** Makes the chain of a selection, if the pool has the literals. */
export function chainOf(
  { fields, keyLength }: Selection,
  general: GeneralSteps,
): Chain<Position> | undefined {
  const borrowed = borrow(fields.length + 1)
  if (!borrowed) return undefined
  const take = (): Literal<Position> => borrowed.pop() as Literal<Position>
  const links = fields.reduceRight<ReturnType<Literal<Position>>>(
    (next, field, index) =>
      take()(asKey(field.key), field.member ?? '', finisherOf(field, index, general), next),
    (object) => object,
  )
  const { length } = fields
  const Result = plainConstructor()
  return take()(
    '',
    'then',
    (then, source) => typeof then !== 'function' && !(source instanceof Error),
    (_, source, at, isPlain) => {
      if (!isPlain) return undefined
      spend(at.run, length, keyLength)
      const object = new Result()
      at.container = object
      return links(object, source, at)
    },
  )
}

/** Whether a chain still does what the schema says. Someone may have wrapped a resolver since. */
export function stillHolds({ type, fields }: Selection): boolean {
  return (
    !type.isTypeOf &&
    fields.every(({ definition, original }) => original === null || definition.resolve === original)
  )
}
