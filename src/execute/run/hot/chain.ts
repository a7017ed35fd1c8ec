import type { Chain, FieldPlan, Selection } from '../../plan/model.js'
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

type Link = ReturnType<Literal<Position>>

/** The engine inlines only so much into one function: this many properties, or one field's call. */
const PROPERTIES_IN_A_PART = 3

/** The fields at which a chain goes on in another compiled function. */
function startsOfParts(fields: readonly FieldPlan[]): Set<FieldPlan> {
  const starts = new Set<FieldPlan>()
  let room = PROPERTIES_IN_A_PART
  for (const field of fields) {
    const isProperty = field.constant || (field.member && !field.hasMetMethod)
    const size = isProperty ? 1 : PROPERTIES_IN_A_PART
    if (size > room) {
      starts.add(field)
      room = PROPERTIES_IN_A_PART
    }
    room -= size
  }
  return starts
}

/** Hides a link from the one before it, which then cannot inline it. */
function compiledApart(link: Link): Link {
  const hidden = [link]
  return (object, source, at) => (hidden[0] as Link)(object, source, at)
}

/** Makes the chain of a selection, if the pool has the literals. */
export function chainOf(
  { fields, keyLength }: Selection,
  general: GeneralSteps,
): Chain<Position> | undefined {
  const { length } = fields
  const borrowed = borrow(length + 1)
  if (!borrowed) return undefined
  const take = (): Literal<Position> => borrowed.pop() as Literal<Position>
  const starts = startsOfParts(fields)
  const links = fields.reduceRight<Link>(
    (next, field, index) => {
      const finish = finisherOf(field, index, general)
      const link = take()(asKey(field.key), field.member ?? '', finish, next)
      return starts.has(field) ? compiledApart(link) : link
    },
    (object) => object,
  )
  const Result = plainConstructor()
  // The head stores the new object on its position, unless the source is a promise or an error.
  return take()(
    'container',
    'then',
    (then, source, { run }) => {
      if (typeof then === 'function' || source instanceof Error) return undefined
      spend(run, length, keyLength)
      return new Result()
    },
    (_, source, at, object) => object && links(object as Container, source, at),
  ) as unknown as Chain<Position>
}
