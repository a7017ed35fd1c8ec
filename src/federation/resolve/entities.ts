import { identity } from 'io-ts'
import type { Ctx } from '../../describe/call.js'
import { typeNotes } from '../../relay/nodes/type-notes.js'
import { oneForEach } from '../../resolve/batch/batched.js'
import type { Call } from '../../resolve/contract.js'
import { destined } from '../../resolve/lookahead.js'
import { hostOf, type StateOf } from '../../resolve/operation.js'
import { admitter, guarded, inGuardedContext } from '../../resolve/steps/guards.js'
import { asError, settleItems } from '../../resolve/steps/lists.js'
import { all, andThen, isThenable } from '../../support/awaitable.js'
import { type Dictionary, isObject } from '../../support/data.js'
import { remembered } from '../../support/memory.js'
import { abridged } from '../../support/text.js'
import type { EntityData } from '../describe/entity-of.js'
import type { Answer, Answers } from './answers.js'
import { passCacheHints } from './cache-hints.js'
import { decode, Expectation, hasFields, isRecord, malformed, type Selection } from './selection.js'

/** One way to load the representations of one type name. */
export interface Loader {
  readonly typeName: string
  readonly entity: EntityData
  readonly selection: Selection
  /** Set for the key of an interface. */
  readonly concrete: Concrete | undefined
}

export interface Concrete {
  /** Names the type of a source, or throws. */
  readonly of: (source: unknown, context: unknown) => string
  /** The types that may be given. */
  readonly names: ReadonlySet<string>
}

/** The representations of one call that one `load` serves. */
interface Group {
  readonly indexes: number[]
  readonly loaders: Loader[]
}

/** One call of `_entities`, while it is being answered. */
interface Work extends Answer {
  readonly call: Call
  /** An error is costly to make, and a list may repeat one mistake many times. */
  readonly errors: Map<string, Error>
}

const LONGEST_NAME = 100

const NO_TYPE_NAME = new Expectation([], 'Expected an object with a __typename.')

/** Gives what `run` throws or rejects with as a value, which fails only the items that get it. */
function attempt(run: () => unknown): unknown {
  try {
    const result = run()
    return isThenable(result) ? Promise.resolve(result).catch(asError) : result
  } catch (thrown) {
    return asError(thrown)
  }
}

function refuse(work: Work, index: number, expectation: Expectation): void {
  const text = `${expectation.path} ${expectation.message}`
  work.sources[index] = remembered(work.errors, text, () => malformed(expectation))
}

/** A gateway may add null for the fields of another key, so a key with values comes first. */
function loaderFor(loaders: readonly Loader[], representation: Dictionary): Loader | Expectation {
  if (loaders.length === 1) return loaders[0] as Loader
  return (
    loaders.find(({ selection }) => hasFields(selection.slots, representation, false)) ??
    loaders.find(({ selection }) => hasFields(selection.slots, representation, true)) ??
    new Expectation([], `Expected the fields of a key of ${representation.__typename}.`)
  )
}

function groupsOf(
  work: Work,
  byTypeName: ReadonlyMap<string, readonly Loader[]>,
): Map<EntityData, Group> {
  function find(representation: unknown): Loader | Expectation {
    if (!isRecord(representation) || typeof representation.__typename !== 'string')
      return NO_TYPE_NAME
    const loaders = byTypeName.get(representation.__typename)
    if (loaders) return loaderFor(loaders, representation)
    const name = abridged(representation.__typename, LONGEST_NAME)
    return new Expectation(['__typename'], `This subgraph loads no entity called "${name}".`)
  }

  const groups = new Map<EntityData, Group>()
  const createGroup = (): Group => ({ indexes: [], loaders: [] })
  work.representations.forEach((representation, index) => {
    const loader = find(representation)
    if (loader instanceof Expectation) {
      refuse(work, index, loader)
    } else {
      const group = remembered(groups, loader.entity, createGroup)
      group.indexes.push(index)
      group.loaders.push(loader)
    }
  })
  return groups
}

function decodeKeys({ representations }: Work, { indexes, loaders }: Group): unknown[] {
  return loaders.map(({ selection }, at) => {
    const representation = representations[indexes[at] as number] as Dictionary
    return selection.codec
      ? attempt(() => decode(selection, representation))
      : decode(selection, representation)
  })
}

function place(work: Work, index: number, { typeName, concrete }: Loader, source: unknown): void {
  if (source == null) return
  work.sources[index] = source
  if (source instanceof Error) return
  if (!concrete) {
    work.typeNames[index] = typeName
    return
  }
  const name = attempt(() => concrete.of(source, work.call.context))
  if (concrete.names.has(name as string)) work.typeNames[index] = name as string
  // It is of another type than was asked for, or of one that a filter hides.
  else work.sources[index] = name instanceof Error ? name : null
}

function checkedResults(entity: EntityData, given: unknown, length: number): unknown {
  const results = oneForEach(given, length, `load of ${entity.type.name}`, 'keys')
  return results.some(isThenable) ? settleItems(results, 1, identity) : results
}

/** Loads the sound keys of a group in one call. */
function loadKeys(
  work: Work,
  entity: EntityData,
  group: Group,
  decoded: readonly unknown[],
  call: Call,
): unknown {
  const { indexes, loaders } = group
  const keys: unknown[] = []
  const positions: number[] = []
  decoded.forEach((key, at) => {
    if (key instanceof Expectation) refuse(work, indexes[at] as number, key)
    else if (key instanceof Error) work.sources[indexes[at] as number] = key
    else {
      keys.push(key)
      positions.push(at)
    }
  })
  if (!keys.length) return undefined
  hostOf(call)?.throwIfStopped()
  const { load, type } = entity
  const given = load?.(keys, call)
  // Behind an interface, the user's code may read a whole source to tell its type.
  if (load && !loaders[0]?.concrete)
    destined(given, { call, by: load, typeName: type.name as string })
  const loading = andThen(given, (results) => checkedResults(entity, results, positions.length))
  return andThen(loading, (sources) => {
    positions.forEach((at, order) => {
      place(work, indexes[at] as number, loaders[at] as Loader, (sources as unknown[])[order])
    })
  })
}

/** The order is guard, keys, `load`. A failure of the whole goes to each item that has none. */
function loadGroup(work: Work, entity: EntityData, group: Group, stateOf: StateOf): unknown {
  const { call } = work
  const load = (admitted: Call): unknown =>
    andThen(all(decodeKeys(work, group)), (keys) => loadKeys(work, entity, group, keys, admitted))
  const outcome = attempt(() => {
    if (!entity.guard.length) return load(call)
    // A call remembers its guard's verdict, and each entity has a guard of its own.
    const step = guarded(inGuardedContext(load), admitter(entity.guard, stateOf))
    return step({ ...call, info: call.info })
  })
  return andThen(outcome, (failure) => {
    if (failure) for (const index of group.indexes) work.sources[index] ??= failure
  })
}

/** The resolver of `_entities`. It is sync for as long as guards, codecs and loaders are. */
export function entitiesResolver(
  byTypeName: ReadonlyMap<string, readonly Loader[]>,
  answers: Answers,
  stateOf: StateOf,
): (representations: readonly unknown[], ctx: Ctx) => unknown {
  const { note } = typeNotes()

  /** One object under two types gets a second identity, so that it is never taken for the other. */
  function separate({ sources, typeNames, call }: Work): void {
    const first = typeNames.find(identity)
    if (typeNames.every((name) => name === first)) return
    typeNames.forEach((name, index) => {
      if (name && isObject(sources[index])) sources[index] = note(sources[index], name, call.info)
    })
  }

  return (representations, call) => {
    const sources = new Array(representations.length).fill(null)
    const typeNames = new Array(representations.length)
    const work: Work = { representations, sources, typeNames, next: 0, call, errors: new Map() }
    const loads = Array.from(groupsOf(work, byTypeName), ([entity, group]) =>
      loadGroup(work, entity, group, stateOf),
    )
    return andThen(all(loads), () => {
      separate(work)
      answers.note(call.info, work)
      passCacheHints(call.info, typeNames)
      // Middleware may change the list that it gets.
      return sources.slice()
    })
  }
}
