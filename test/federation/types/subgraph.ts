import {
  dateTime,
  float,
  guardOf,
  id,
  int,
  list,
  nullable,
  obj,
  query,
  string,
} from 'graphql-twofold'
import {
  authenticated,
  byType,
  entityOf,
  external,
  foldSubgraph,
  interfaceObject,
  requires,
  requiresScopes,
  shareable,
  withArgs,
} from 'graphql-twofold/federation'
import * as t from 'io-ts'
import { same } from '../../types/features/same.js'

interface Context {
  db: string
  user?: string
}

const needs = requires({
  since: dateTime,
  size: { depth: nullable(float) },
  lines: list(t.type({ price: t.number })),
})

const UserType = obj<{ id: string; name: string }>('User').fields(() => ({
  id: query(id),
  age: external(int),
  friend: external(nullable(UserType)),
  initial: external(string, { resolve: (user) => user.name.slice(0, 1) }),
  // @ts-expect-error The result must fit the type.
  height: external(int, { resolve: (user) => user.name }),
  score: query(int, {
    directives: [needs, shareable(), authenticated()],
    resolve(_, __, ctx) {
      const values = needs.of(ctx)
      same<typeof values.since, Date>(true)
      same<typeof values.size.depth, number | null>(true)
      same<typeof values.lines, { price: number }[]>(true)
      // @ts-expect-error Only what is required is there.
      return values.age
    },
  }),
  rank: query(int, {
    args: { scale: int },
    directives: [needs],
    batch: (_, { scale }, ctx) => needs.ofEach(ctx).map(({ lines }) => lines.length * scale),
  }),
  // @ts-expect-error It is for types.
  name: query(string, { directives: [interfaceObject()] }),
}))

// @ts-expect-error It is for fields.
obj('Wrong').with({ directives: [needs] })
// @ts-expect-error Scopes are lists of lists.
requiresScopes({ scopes: ['read'] })
// @ts-expect-error A field set holds codecs.
requires({ weight: 'Float' })

const RootType = obj<object>('Root')
  .context<Context>()
  .fields(() => ({}))
const BareRoot = obj<object>('Root').fields(() => ({}))
const NeedyType = obj<{ id: string }>('Needy')
  .context<Context>()
  .fields(() => ({ id: query(id) }))
const signedIn = guardOf((context: Context) => ({ ...context, user: context.user ?? '' }))

foldSubgraph(RootType, {
  name: 'users',
  transaction: (run, context) => run({ ...context, db: context.db }),
  entities: [
    entityOf(UserType, { key: { id } }),
    entityOf(UserType, {
      key: { id, team: { number: int } },
      async load(keys, { context }) {
        same<typeof keys, readonly { id: string; team: { number: number } }[]>(true)
        same<typeof context, Context>(true)
        return [{ id: '1', name: 'Ada' }, null, undefined, new Error('Gone.')]
      },
    }),
    entityOf(NeedyType, {
      key: { id },
      guard: signedIn,
      load(keys, { context }) {
        same<typeof context.user, string>(true)
        return keys
      },
    }),
    // @ts-expect-error A key is not a whole user.
    entityOf(UserType, { key: { id }, load: (keys) => keys }),
  ],
})

const apart = entityOf(NeedyType, {
  key: { id },
  load: (keys, { context }) => keys.slice(context.db.length),
})
const guarded = entityOf(UserType, { key: { id }, guard: signedIn, load: () => [] })
foldSubgraph(RootType, { name: 'users', entities: [apart, guarded] })
// @ts-expect-error The root lacks the context of the entity's type.
foldSubgraph(BareRoot, { name: 'users', entities: [apart] })
// @ts-expect-error The root lacks the context of the guard.
foldSubgraph(BareRoot, { name: 'users', entities: [guarded] })
// @ts-expect-error A subgraph has a name.
foldSubgraph(BareRoot, {})
// @ts-expect-error Its roots have the standard names.
foldSubgraph(BareRoot, { name: 'users', standardRoots: false })

const shipped = requires({
  price: withArgs(int, { currency: 'USD' }),
  owner: withArgs({ id }, { at: 1 }),
  parcels: list(byType({ Box: { volume: int }, Tube: { length: int } }, { weight: int })),
})

export function sizeOf(ctx: Parameters<typeof shipped.of>[0]): [number, string, ...number[]] {
  const { price, owner, parcels } = shipped.of(ctx)
  const sizes = parcels.map((parcel) => {
    if (parcel.__typename === 'Box') return parcel.volume
    if (parcel.__typename === 'Tube') return parcel.length
    // @ts-expect-error a type that is not listed has only the common fields
    parcel.volume
    return parcel.weight
  })
  return [price, owner.id, ...sizes]
}
