import type { Call } from '../../resolve/contract.js'
import { hostOf } from '../../resolve/operation.js'
import { type Awaitable, all, andThen, isThenable } from '../../support/awaitable.js'
import type { Keyed, TableModel } from '../model/table.js'
import type { Ask, Relation } from '../relations/relation.js'
import type { Join, Question } from '../sql/reads.js'
import {
  areComparable,
  hasOwnKeys,
  largestValueFor,
  MOST_LEVELS,
  type Size,
  sizeOfJoin,
} from './bounds.js'
import { isWatched } from './fields.js'
import { inputsOf } from './inputs.js'
import type { Plan } from './plan-state.js'
import { type Selected, selectedIn, selectedOn, type Use } from './selection.js'

// Turns a selection into the tree of one statement. Each relation that is joined becomes a question
// that is asked for each row above it:
//
//   artist(id: 1) { name albums { title trackCount } }
//
//   rows of artists, by id         columns id and name
//     rows of albums, by artistId  columns id and title
//       count of tracks, by albumId

/** Where a question stands in its statement. */
interface Place {
  readonly size: Size
  readonly depth: number
  /** The context that its rows are read for. */
  readonly context: unknown
  readonly mayCount: boolean
}

/** In values of a result. */
const EFFORT_PER_JOIN = 10

/** A question with whole rows and no joins. */
export function plainQuestion({ search, range, value }: Ask, hasCursors: boolean): Question {
  if (!range) return { search, rows: undefined, value }
  const columns = Object.entries(search.model.columns)
  const rows = { ...range, columns, hasCursors, joins: [], largestValue: undefined }
  return { search, rows, value: undefined }
}

export function givesCursors({ rowsAt }: Pick<Relation, 'rowsAt'>): boolean {
  return rowsAt.includes('edges')
}

function selectsCursors(call: Call, page: Selected): boolean {
  const edge = selectedIn(call, page, 'edges').members
  const info = selectedIn(call, page, 'pageInfo').members
  return !edge || !info || edge.has('cursor') || info.has('startCursor') || info.has('endCursor')
}

function selectsCount({ uses }: Selected): boolean {
  return uses.some(({ field }) => field.reads?.includes('totalCount'))
}

/** The relations among `uses` that may join. What follows a mutation must be read after it. */
function joinableIn(plan: Plan, uses: readonly Use[]): Use[] {
  const firstWrite = uses.findIndex(({ field }) => field.writes)
  return (firstWrite < 0 ? uses : uses.slice(0, firstWrite)).filter(
    ({ field }) => field.relation?.joins && field.runtime === plan.runtime,
  )
}

/** The question of a field, on whose value `selected` is selected. */
export function questionOf(
  plan: Plan,
  relation: Pick<Relation, 'rowsAt'>,
  ask: Ask,
  selected: Selected,
  place: Place,
): Awaitable<Question> {
  const { search, range } = ask
  if (!range) return plainQuestion(ask, false)
  const { size, depth, mayCount } = place
  const { call } = plan
  const { model } = search
  const { uses, members } = relation.rowsAt.reduce(
    (at, member) => selectedIn(call, at, member),
    selected,
  )
  plan.hasUserCode ||= !members
  const columns = Object.entries(model.columns).filter(([key]) => !members || members.has(key))
  const hasCursors = givesCursors(relation) && selectsCursors(call, selected)
  const value = ask.value && mayCount && selectsCount(selected) ? ask.value : undefined
  // No later statement would read a row that the outermost level left out.
  const largestValue = depth ? largestValueFor(size) : undefined

  const isDeepest = depth >= (model.isPostgres ? MOST_LEVELS.postgres : MOST_LEVELS.sqlite)
  const joining = (isDeepest ? [] : joinableIn(plan, uses)).map((use) =>
    orNothing(() => joinOf(plan, use, model, place)),
  )
  return andThen(all(joining), (made) => {
    const joins = made.filter((join) => !!join)
    return { search, rows: { ...range, columns, hasCursors, joins, largestValue }, value }
  })
}

/** A field whose guard, arguments or conditions fail is not joined, and will fail by itself. */
function orNothing<Result>(work: () => Awaitable<Result>): Awaitable<Result | undefined> {
  try {
    const result = work()
    return isThenable(result) ? result.then(undefined, () => undefined) : result
  } catch {
    return undefined
  }
}

function joinOf(
  plan: Plan,
  use: Use,
  above: TableModel,
  { size: sizeAbove, depth, context: contextAbove }: Place,
): Awaitable<Join | undefined> {
  const { field, nodes } = use
  const relation = field.relation as Relation
  const isColumn = (member: string): boolean => Object.hasOwn(above.columns, member)
  if (!plan.joinsLeft || !relation.members.every(isColumn)) return undefined
  plan.joinsLeft--
  hostOf(plan.call)?.exert(EFFORT_PER_JOIN)
  const by = relation.members.map((member) => [member, above.columns[member]] as Keyed)

  return andThen(inputsOf(plan, use), ({ context, args }) => {
    const ask = relation.ask(args, context)
    const { model, matched } = ask.search
    const canJoin =
      model.databaseOf(context) === plan.database &&
      matched.every((column, at) => areComparable(column, (by[at] as Keyed)[1], model.isPostgres))
    const isOwn = hasOwnKeys(sizeAbove, above, by)
    const size = canJoin && sizeOfJoin(ask, sizeAbove, isOwn)
    if (!size) return undefined
    const selected = selectedOn(plan.call, [{ type: field.type, nodes }], isWatched(field))
    plan.hasUserCode ||= isWatched(field)
    const place = { size, depth: depth + 1, context, mayCount: isOwn }
    return andThen(questionOf(plan, relation, ask, selected, place), (question) => {
      const isInline = !!ask.value?.isComputed && model === above && context === contextAbove
      const join = { ...question, by, isInline, groups: new Map() }
      plan.planned.push({ use, args, context, ask, join })
      return join
    })
  })
}
