import type { Step } from '../contract.js'
import { destined } from '../lookahead.js'
import { hostOf, type StateOf } from '../operation.js'
import { takingTurns } from '../turns/queue.js'
import { requiringWholeChoosers } from './choosers.js'
import { type FieldParts, labelOf, type Runtime, type TwinSteps } from './field-parts.js'
import { applicationContextOf } from './guards.js'
import { settleItems } from './lists.js'
import { afterwards, preparing } from './preparing.js'
import { placingRefusals, rewordingRefusals } from './refusals.js'
import { freshSource, noteSources, reloaded } from './reload.js'
import { requiringTargets, type TargetOptions } from './targets.js'
import { countingWrites, reportingLefts, requiringMember, requiringTransaction } from './writes.js'

function resolving(step: Step, field: FieldParts): Step {
  const { kind, resolve } = field.data
  const own: Step | undefined = resolve && ((call) => destined(step(call), { call, by: resolve }))
  if (kind !== 'mutation') return own ?? step
  return placingRefusals(own ?? requiringMember(step, field.key, labelOf(field)), field.args)
}

function selfOf({ data, reload, typeName }: FieldParts): Step | undefined {
  if (!reload || data.kind !== 'mutation') return undefined
  return (call) => reloaded(reload, call.source, applicationContextOf(call), typeName)
}

function inTurn(inner: Step, field: FieldParts, stateOf: StateOf): Step {
  const { lists, reload } = field
  // A list's promises are part of its field's turn, on every executor.
  let step: Step = lists
    ? (call) => settleItems(inner(call), lists, (item) => item, hostOf(call))
    : inner
  if (field.data.kind === 'mutation') {
    step = countingWrites(rewordingRefusals(step), stateOf)
    if (field.givesEither) step = reportingLefts(step, stateOf)
  }
  // A member may have been loaded with its source, and is then fresh only if that is.
  const { kind, resolve, batch } = field.data
  if (field.givesReloadable && (reload || resolve || batch || kind === 'mutation')) {
    step = afterwards(step, (value, call) => {
      noteSources(stateOf(call), value, lists)
      return value
    })
  }
  if (reload) step = preparing(step, 'source', freshSource(reload, field.typeName, stateOf))
  return requiringWholeChoosers(step, field.args)
}

function outermost(step: Step, field: FieldParts, runtime: Runtime & TargetOptions): Step {
  const { transaction, requireTargets } = runtime
  if (requireTargets && field.data.kind === 'query' && !field.data.readOnly)
    return requiringTargets(step, field)
  return transaction && field.data.kind === 'mutation'
    ? requiringTransaction(step, transaction, labelOf(field))
    : step
}

export const TWIN_STEPS: TwinSteps = { resolving, selfOf, inTurn, outermost, takingTurns }
