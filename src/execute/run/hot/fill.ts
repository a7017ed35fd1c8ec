import type { Dictionary } from '../../../support/data.js'
import type { Chain, FieldPlan, Selection } from '../../plan/model.js'
import { fail } from '../failures.js'
import { position } from '../position.js'
import { postponeOrThrow } from '../promise-timing.js'
import { type Container, Failure, type Position } from '../state.js'
import type { GeneralSteps } from './finishers.js'
import { mayUseChain } from './sharing.js'

/** Fills a plain object of a hot selection, and otherwise gives nothing. */
export function fillByChain(
  at: Position,
  selection: Selection,
  source: unknown,
  general: GeneralSteps,
): Container | undefined {
  const { shared } = selection
  if (!shared || typeof source !== 'object' || source === null) return undefined
  if (selection.checkedInRun !== at.run.number) {
    if (!mayUseChain(selection, shared)) return undefined
    selection.checkedInRun = at.run.number
  }
  const chain = shared.chain as Chain<Position> | undefined
  at.selection = selection
  try {
    return chain?.(at, source as Dictionary, at) as Container | undefined
  } catch (error) {
    return resumeAfter(error, at, selection, source, general)
  }
}

/** A chain catches nothing. If a getter or resolver threw, its field fails, and the loop does the others. */
function resumeAfter(
  error: unknown,
  at: Position,
  selection: Selection,
  source: unknown,
  general: GeneralSteps,
): Container {
  const { container, run } = at
  if (!container) throw error
  if (error instanceof Failure || run.stopped) {
    postponeOrThrow(at, error)
    return container
  }
  const index = selection.fields.findIndex(({ key }) => !Object.hasOwn(container, key))
  const { key, shape } = selection.fields[index] as FieldPlan
  try {
    container[key] = fail(position(run, at, key, shape), error)
  } catch (failure) {
    return resumeAfter(failure, at, selection, source, general)
  }
  return general.fillFieldsFrom(index + 1, at, selection.fields, source)
}
