import type { Path } from '../../resolve/contract.js'
import type { Selection, Shape } from '../plan/model.js'
import type { Container, Extras, Position, Run } from './state.js'

// A class, for the reason that `Run` is one.
class Place implements Position {
  declare readonly run: Run
  declare readonly parent: Position
  declare readonly key: string | number
  declare readonly shape: Shape
  declare container: Container
  declare selection: Selection | undefined
  declare pending: number
  declare ticks: number
  declare state: Position['state']
  declare extras: Extras | undefined

  constructor(run: Run, parent: Position, key: string | number, shape: Shape) {
    this.run = run
    this.parent = parent
    this.key = key
    this.shape = shape
    this.container = undefined as unknown as Container
    this.selection = undefined
    this.pending = 0
    this.ticks = 0
    this.state = 'open'
    this.extras = undefined
  }
}

export function position(run: Run, parent: Position, key: string | number, shape: Shape): Position {
  return new Place(run, parent, key, shape)
}

export function rootPosition(run: Run): Position {
  return position(run, undefined as never, '', undefined as never)
}

export function extrasOf(at: Position): Extras {
  at.extras ??= {}
  return at.extras
}

export function pathOf(at: Position): Path | undefined {
  if (!at.parent) return undefined
  const extras = extrasOf(at)
  const typename = typeof at.key === 'string' ? at.shape.field.parentType.name : undefined
  extras.path ??= { prev: pathOf(at.parent), key: at.key, typename }
  return extras.path
}
