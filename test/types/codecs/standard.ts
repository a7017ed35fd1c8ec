import {
  dateTime,
  type InputType,
  id,
  inputFrom,
  inputOf,
  int,
  json,
  list,
  nullable,
  obj,
  optional,
  query,
  string,
  type ValueOf,
  validated,
  withDefault,
} from 'graphql-twofold'
import * as t from 'io-ts'
import * as v from 'valibot'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { same } from './same.js'

const Order = z.object({
  key: z.string(),
  count: z.string().transform(Number),
  lines: z.array(z.object({ sku: z.string() })).optional(),
})
const OrderInput = inputFrom('Order', Order, { fields: { key: id, lines: { sku: id } } })
same<ValueOf<typeof OrderInput>, z.output<typeof Order>>(true)
withDefault(OrderInput, { key: 'a', count: '1' })
obj<object>('Root').fields(() => ({
  count: query(int, { args: { order: OrderInput }, resolve: (_, { order }) => order.count }),
}))

// @ts-expect-error a default is from before the transform
withDefault(OrderInput, { key: 'a', count: 1 })
// @ts-expect-error
inputFrom('Order', Order, { fields: { kye: id } })
// @ts-expect-error
inputFrom('Order', Order, { fields: { lines: { skew: id } } })
// @ts-expect-error
inputFrom('Order', Order, { fields: { key: int } })
// @ts-expect-error Valibot needs its adapter
inputFrom('Order', v.object({ key: v.string() }))

const User = inputOf('User', () => ({ fullName: string, age: optional(int) }))
const Team = inputOf('Team', () => ({ lead: User, members: list(User), parent: nullable(Team) }))
const By = inputOf('By', () => ({ key: id, name: string }), { oneOf: true })
const named = z.object({ name: z.string() })
const fullyNamed = z.object({ fullName: z.enum(['a', 'b']) })

// Each of these refuses every call.
// @ts-expect-error
validated(User, named)
// @ts-expect-error
validated(User, v.object({ name: v.string() }))
// @ts-expect-error
validated(User, z.object({ fullName: z.number() }))
// @ts-expect-error
validated(User, z.object({ fullName: z.string(), email: z.string() }))
// @ts-expect-error
validated(list(User), z.array(z.object({ fullName: z.string(), email: z.string() })))
// @ts-expect-error
validated(User, named.extend({ role: z.string().catch('user') }))
// @ts-expect-error
validated(optional(User), named)
// @ts-expect-error
validated(list(User), z.array(named))
// @ts-expect-error
validated(list(string), z.array(z.number()))
// @ts-expect-error
validated(list(User), fullyNamed)
// @ts-expect-error
validated(Team, z.object({ lead: named }))
// @ts-expect-error
validated(Team, z.object({ members: z.array(named) }))
// @ts-expect-error
validated(t.type({ fullName: t.string }, 'User'), named)
// @ts-expect-error
validated(By, z.object({ email: z.string() }))

declare const checked: unique symbol
class Pet {
  feed() {}
}
class Dog extends Pet {
  tricks = 1
}

// Each of these takes some calls.
validated(User, fullyNamed)
validated(User, fullyNamed.extend({ age: z.number() }))
validated(User, fullyNamed.extend({ role: z.string().default('user') }))
validated(User, fullyNamed.extend({ note: z.string().optional(), seen: z.unknown() }))
validated(User, fullyNamed.extend({ age: z.coerce.string() }))
validated(User, fullyNamed.extend({ age: z.undefined().optional() }))
validated(User, fullyNamed.extend({ age: z.string().optional() }))
validated(User, fullyNamed.extend({ role: z.string().catch('user') }))
validated(User, v.object({ fullName: v.string(), role: v.fallback(v.string(), 'user') }))
validated(User, z.looseObject({ name: z.string().optional() }))
validated(User, z.union([named, fullyNamed]))
validated(User, z.record(z.string(), z.enum(['a'])))
validated(nullable(User), fullyNamed.nullable())
validated(list(User), z.tuple([fullyNamed]))
validated(list(nullable(int)), z.array(z.literal([1, 2])).min(1))
validated(Team, z.object({ lead: fullyNamed, parent: z.object({ lead: fullyNamed }).nullish() }))
validated(Team, z.object({ lead: fullyNamed, parent: z.null() }))
validated(By, z.object({ name: z.enum(['a']) }))
validated(json, z.object({ at: z.array(named), any: z.any() }))
validated(t.unknown, z.string())
validated(t.unknown, named)
validated(optional(string), z.undefined())
validated(json, z.array(z.string()))
validated(list(User), z.tuple([]))
validated(string, z.enum(['a']).brand('A'))
validated(string, v.pipe(v.string(), v.length(1)))
validated(string, z.custom<`#${string}`>())
validated(User, z.custom<ValueOf<typeof User> & { readonly [checked]: true }>())
validated(
  inputOf('Pet', () => ({ name: string }), { to: () => new Pet() }),
  z.instanceof(Dog),
)
validated(t.UnknownRecord, named)
validated(
  inputOf('Span', () => ({ from: dateTime, kind: string })),
  z.object({ from: z.date(), kind: z.literal('a') }),
)

// A key that the schema fills in is not needed, wherever it stands.
const role = z.string().catch('user')
const caught = fullyNamed.extend({ role })
const fallen = v.object({ fullName: v.string(), role: v.fallback(v.string(), 'user') })
const Branch = z.object({
  lead: caught,
  get parent() {
    return Branch.nullish()
  },
})
validated(Team, Branch)
validated(Team, z.object({ lead: caught.optional(), members: z.array(caught).readonly() }))
validated(Team, z.object({ lead: z.lazy(() => caught) }))
validated(
  User,
  caught.transform(({ role }) => role),
)
validated(User, fullyNamed.extend({ role: role.transform(Number) }))
validated(User, fullyNamed.and(z.object({ role })))
validated(User, z.union([named, caught]))
validated(User, mini.object({ role: mini.catch(mini.string(), 'user') }))
validated(list(User), z.tuple([caught]))
validated(Team, v.object({ lead: v.optional(fallen), members: v.array(v.lazy(() => fallen)) }))
validated(list(User), v.pipe(v.array(fallen), v.minLength(1)))
// @ts-expect-error
validated(Team, z.object({ lead: caught.extend({ email: z.string() }) }))
// @ts-expect-error
validated(User, Branch)

export function checkedBy<Value>(type: t.Type<Value>, schema: z.ZodType<Value, Value>) {
  return [validated(json, z.array(schema)), validated(string, z.string().refine(type.is))]
}

export function withKind<T extends InputType>(type: T) {
  return validated(
    inputOf('Kinded', () => ({ kind: string, value: list(type) })),
    z.object({ kind: z.literal('a') }),
  )
}

export function withValue<Value>(type: t.Type<Value>, schema: z.ZodType<Value, Value>) {
  return validated(
    inputOf('Valued', () => ({ kind: string, value: list(type) })),
    z.object({ kind: z.literal('a'), value: z.array(schema) }),
  )
}
