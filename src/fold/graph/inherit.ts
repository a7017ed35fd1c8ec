import type { TypeRef } from '../../codecs/codec.js'
import type { FieldData } from '../../describe/fields/field-data.js'
import type { TypeData } from '../../describe/types.js'
import { isClass, NONE } from '../../support/data.js'
import { type Report, readThunk, reportWrongKind } from '../problems.js'
import { isSameField } from './same-field.js'
import { checkTypeOptions } from './type-options.js'

/** A field, with everything that it overrides or inherits from. */
export interface Inherited {
  readonly key: string
  /** The type whose definition holds. */
  readonly from: TypeData
  readonly data: FieldData
  /** The definitions that `data` takes the place of, the most distant first. */
  readonly overridden: readonly FieldData[]
  /** The ancestors that have the field. */
  readonly ancestors: readonly TypeData[]
}

export interface Flattened {
  readonly fields: readonly Inherited[]
  readonly interfaces: Iterable<TypeData>
  /** The description whose `reload` holds. */
  readonly reloader: TypeData | undefined
  readonly ancestors: ReadonlySet<TypeData> | undefined
  /** A problem with it, or with an ancestor, may have cost it fields. */
  incomplete: boolean
}

function isTypeData(value: unknown): value is TypeData {
  return /^twofold\.(object|interface|abstract)$/.test((value as TypeRef | undefined)?._tag ?? '')
}

function isSameOrigin(one: TypeData, other: TypeData): boolean {
  return !!one.origin && one.origin === other.origin && one.name === other.name
}

/** Merges what several types offer for one key. The definition of `winner` holds. */
function merge(offers: readonly Inherited[], winner: Inherited): Inherited {
  const { key, from, data } = winner
  const definitions = new Set(offers.flatMap((offer) => [...offer.overridden, offer.data]))
  definitions.delete(data)
  return {
    key,
    from,
    data,
    overridden: [...definitions],
    ancestors: [...new Set(offers.flatMap((offer) => offer.ancestors))],
  }
}

/** Returns a function that gives a description's own and inherited fields, each worked out once. */
export function flattener(onProblem: Report): (type: TypeData, label: string) => Flattened {
  const done = new Map<TypeData, Flattened>()
  const open = new Map<TypeData, string>()
  let reported = 0

  function report(where: string, message: string): void {
    reported++
    onProblem(where, message)
  }

  function parentsOf(type: TypeData, label: string): TypeData[] {
    return type.parents.flatMap(([step, given]) => {
      const where = `${label}.${step}()`
      const isThunk = typeof given === 'function' && !isClass(given)
      return [isThunk ? (readThunk(given, where, report) ?? []) : given].flat().filter((parent) => {
        if (!isTypeData(parent)) return reportWrongKind(parent, 'a description', where, report)
        if (step === 'implements' && parent._tag !== 'twofold.interface') {
          report(where, `${parent.name ?? 'an abstractOf'} is no interface. Use .extends().`)
        }
        if (!open.has(parent)) return true
        const chain = [...open.values()].slice([...open.keys()].indexOf(parent))
        return report(
          where,
          `inherits from itself: ${[...chain, chain[0]].join(' → ')}. Cut one link.`,
        )
      }) as TypeData[]
    })
  }

  function ownFields(type: TypeData, label: string): Inherited[] {
    const fields: Inherited[] = []
    const written = (readThunk(type.fields, label, report) ?? {}) as Record<string, FieldData>
    Object.keys(written).forEach((key) => {
      const data = written[key]
      if (data?._tag === 'twofold.field') {
        fields.push({ key, from: type, data, overridden: NONE, ancestors: NONE })
      } else {
        report(`${label}.${key}`, 'is no field. Write query(type) or mutation(type).')
      }
    })
    return fields
  }

  /** An `abstractOf` has no name, so it is known by its first fields and its place. */
  function definerOf({ from, ancestors }: Inherited, parents: readonly TypeData[]): string {
    const keys = done
      .get(from)
      ?.fields.slice(0, 4)
      .map(({ key }) => key)
    const place = parents.indexOf(ancestors.at(-1) as TypeData) + 1
    return from.name ?? `the abstractOf with { ${keys?.join(', ')} } from parent ${place}`
  }

  /** The field that holds for one key, of the parents' offers and the type's own. */
  function settle(
    offers: readonly Inherited[],
    override: Inherited | undefined,
    label: string,
    parents: readonly TypeData[],
  ): Inherited {
    const [first = offers[0] as Inherited, ...rivals] = offers.filter(
      ({ from }) => !offers.some((other) => other.from !== from && other.ancestors.includes(from)),
    )
    const candidates = [first, ...rivals]
    const differ = (one: Inherited, other: Inherited): boolean =>
      !isSameOrigin(one.from, other.from) && !isSameField(one.data, other.data)
    const rival = rivals.find((other) => candidates.some((one) => differ(one, other)))
    if (rival && !override) {
      const definers = [candidates.find((one) => differ(one, rival)) ?? first, rival]
        .map((offer) => definerOf(offer, parents))
        .join(' and ')
      report(`${label}.${first.key}`, `${definers} define it differently. Override it in ${label}.`)
    }
    return merge(offers, override ?? rivals.at(-1) ?? first)
  }

  function nearestReloader(offers: readonly TypeData[], label: string): TypeData | undefined {
    const [first, ...rivals] = offers.filter(
      (offer) => !offers.some((other) => done.get(other)?.ancestors?.has(offer)),
    )
    if (rivals.some(({ reload }) => reload !== first?.reload)) {
      onProblem(label, 'inherits two different reloads. Give it one of its own.')
    }
    return first
  }

  function withParents(type: TypeData, label: string): Flattened {
    let incomplete = false
    open.set(type, label)
    const interfaces = new Set<TypeData>()
    const ancestors = new Set<TypeData>()
    const reloaders = new Set<TypeData>()
    const offered = new Map<string, Inherited[]>()
    const parents = parentsOf(type, label)
    for (const parent of parents) {
      const inherited = flatten(parent, parent.name ?? `an abstractOf of ${label}`)
      incomplete ||= inherited.incomplete
      for (const each of [parent, ...(inherited.ancestors ?? [])]) ancestors.add(each)
      if (inherited.reloader) reloaders.add(inherited.reloader)
      if (parent._tag === 'twofold.interface') interfaces.add(parent)
      for (const each of inherited.interfaces) interfaces.add(each)
      for (const { key, from, data, overridden, ancestors } of inherited.fields) {
        const offer = { key, from, data, overridden, ancestors: ancestors.concat(parent) }
        if (!offered.get(key)?.push(offer)) offered.set(key, [offer])
      }
    }
    open.delete(type)

    const own = new Map(ownFields(type, label).map((field) => [field.key, field]))
    const fields = Array.from(offered, ([key, offers]) =>
      offers[1] || own.has(key)
        ? settle(offers, own.get(key), label, parents)
        : (offers[0] as Inherited),
    )
    for (const field of own.values()) if (!offered.has(field.key)) fields.push(field)
    const reloader = type.reload ? type : nearestReloader([...reloaders], label)
    return { fields, interfaces, incomplete, reloader, ancestors }
  }

  function flatten(type: TypeData, label: string): Flattened {
    const known = done.get(type)
    if (known) return known
    checkTypeOptions(type, label, onProblem)
    const reportedBefore = reported
    const flattened = type.parents.length
      ? withParents(type, label)
      : {
          fields: ownFields(type, label),
          interfaces: NONE,
          incomplete: false,
          reloader: type.reload && type,
          ancestors: undefined,
        }
    flattened.incomplete ||= reported > reportedBefore
    done.set(type, flattened)
    return flattened
  }

  return flatten
}
