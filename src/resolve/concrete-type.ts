import type { GraphQLIsTypeOfFn, GraphQLResolveInfo } from 'graphql'
import type { Ctx } from '../describe/call.js'
import { behindView } from '../describe/error-view.js'
import type { FieldData } from '../describe/fields/field-data.js'
import type { TypeData } from '../describe/types.js'
import { isThenable } from '../support/awaitable.js'
import type { Dictionary } from '../support/data.js'
import { type StateOf, sidesOf } from './operation.js'
import type { ErrorTest } from './steps/field-parts.js'

export type ResolveType = (value: unknown, context: unknown, info: GraphQLResolveInfo) => string

/** An object type that a value of an interface or union can be. */
export interface Member {
  readonly name: string
  readonly data: Pick<TypeData, 'isTypeOf' | 'sourceClass' | 'description'>
}

/** An interface or union. */
export interface Choice<Each extends Member> {
  readonly name: string
  readonly members: readonly Each[]
  /** It is an `eitherOf`, whose last member is the type of a `Right`. */
  readonly unwrap: unknown
}

/** Finds a value's member by `__typename`, then by `isTypeOf`, then by the most derived class. */
export function memberFinder<Each extends Member>(
  members: readonly Each[],
): (value: unknown, context: unknown, info: GraphQLResolveInfo) => Each | undefined {
  const byName = new Map<unknown, Each>()
  const byPrototype = new Map<unknown, Each | undefined>()
  const claimants: Each[] = []
  for (const member of members) {
    const { isTypeOf, sourceClass } = member.data
    byName.set(member.name, member)
    if (isTypeOf) claimants.push(member)
    // A class that two members share says nothing.
    else if (sourceClass) {
      const { prototype } = sourceClass
      byPrototype.set(prototype, byPrototype.has(prototype) ? undefined : member)
    }
  }

  return (value, context, info) => {
    const typename = (value as Dictionary).__typename
    const named = typename === undefined ? undefined : byName.get(typename)
    if (named) return named
    for (const member of claimants) {
      // That of an existing type is graphql-js's, and may read `info`.
      const isTypeOf = member.data.isTypeOf as GraphQLIsTypeOfFn<unknown, unknown>
      const claims: unknown = isTypeOf(value, context, info)
      if (isThenable(claims)) throw new Error(`The isTypeOf of ${member.name} must not be async.`)
      if (claims) return member
    }
    for (let at = Object.getPrototypeOf(value); at; at = Object.getPrototypeOf(at)) {
      const member = byPrototype.get(at)
      if (member || byPrototype.has(at)) return member
    }
    return undefined
  }
}

function isErrorClass({ data }: Member): boolean {
  const prototype: unknown = data.sourceClass?.prototype
  return prototype instanceof Error || prototype === Error.prototype
}

/** Tells which errors are values of an interface or union, if a member is over a class of errors. */
export function errorTest({ members, unwrap }: Choice<Member>): ErrorTest | undefined {
  const classes = unwrap ? [] : members.filter(isErrorClass).map(({ data }) => data.sourceClass)
  if (!classes.length) return undefined
  return (value): value is Error => classes.some((each) => each && value instanceof each)
}

/** `typeNamers` are from the fields that know the types of their own values, as `node` does. */
export function typeResolver<Each extends Member>(
  choice: Choice<Each>,
  nameOf: (member: Each) => string | undefined,
  stateOf: StateOf,
  typeNamers: readonly NonNullable<FieldData['typeNameOf']>[],
): ResolveType {
  const { unwrap } = choice
  const members = choice.members.map((each) => ({
    name: each.name,
    data: each.data,
    shownAs: nameOf(each),
  }))
  const find = memberFinder(members)
  const findFailure = memberFinder(unwrap ? members.slice(0, -1) : [])
  const seesErrors = !!(unwrap || errorTest(choice))
  const isOrdinary = !seesErrors && !typeNamers.length

  function memberOf(value: unknown, context: unknown, info: Ctx['info']): ReturnType<typeof find> {
    for (const typeNameOf of typeNamers) {
      const typeName = typeNameOf(value, info)
      if (typeName) return members.find(({ name }) => name === typeName)
    }
    const isLeft = unwrap ? sidesOf({ info }, stateOf).get(value) : undefined
    if (isLeft === false) return members.at(-1)
    if (isLeft && members.length === 2) return members[0]
    return (isLeft ? findFailure : find)(seesErrors ? behindView(value) : value, context, info)
  }

  return (value, context, info) => {
    try {
      const member = isOrdinary ? find(value, context, info) : memberOf(value, context, info)
      if (member?.shownAs) return member.shownAs
      throw new Error(
        member
          ? `This ${choice.name} is of a type that has no field to select here.`
          : `Cannot tell which type this ${choice.name} is. Give the value a __typename, or its type an isTypeOf or a class of its own, and list the type in fold(Root, { types }).`,
      )
    } catch (error) {
      // graphql-jit lets an error from here end the process, but reports a name that is no type's.
      // Only its paths have no `typename`.
      if (!info || 'typename' in info.path) throw error
      return `(${(error as Error).message})`
    }
  }
}
