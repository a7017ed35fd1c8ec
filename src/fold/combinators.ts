import { describeDefault, type WithDefault } from '../codecs/modifiers.js'
import type { DefaultOf, InputType } from '../describe/checks/inference.js'
import { describeEither } from '../describe/either.js'
import { type ExtensionBuilder, startExtension } from '../describe/extension.js'
import { describeMutation, query } from '../describe/fields/fields.js'
import {
  describeGuard,
  type Guard,
  type GuardMust,
  type PassedContext,
  type Rule,
} from '../describe/fields/guard.js'
import { subscription as describeSubscription } from '../describe/fields/subscription.js'
import { bringing } from '../describe/kit.js'
import {
  type Builder,
  type Class,
  type ClosedClass,
  type Inheritable,
  startType,
} from '../describe/types.js'
import { describeUnion } from '../describe/union.js'
import { errorTest } from '../resolve/concrete-type.js'
import { CHOICE_STEPS } from '../resolve/steps/choice-steps.js'
import { admitter, guarded, inGuardedContext } from '../resolve/steps/guards.js'
import { TWIN_STEPS } from '../resolve/steps/twin-steps.js'
import { builderOf } from './choices/build.js'
import { checkInterfaces } from './choices/contracts.js'
import { exploreUnion } from './choices/unions.js'
import { extensionOfType } from './graph/extensions.js'
import type { Kits } from './graph/model.js'
import { checkDefaultCycles, settleDefault } from './graph/values/defaults.js'
import { checkSubscriptions, claimSubscriptionName } from './subscription-root.js'
import { TWIN_FAMILY } from './twins/family.js'

// The combinators whose features need much code in the fold or in a request. The fold imports none
// of that code. Each description brings a kit of it, so a bundle has only the kits that it uses.

const TWINS: Kits = { twins: TWIN_STEPS, twinFamily: TWIN_FAMILY }

const CHOICES: Kits = {
  choiceTypes: { exploreUnion, checkInterfaces, builderOf, errorTest },
  choiceSteps: CHOICE_STEPS,
}

const SUBSCRIPTIONS: Kits = { subscriptions: { checkSubscriptions, claimSubscriptionName } }

const GUARDS: Kits = { guards: { admitter, guarded, inGuardedContext } }

const DEFAULTS: Kits = { defaults: { settleDefault, checkDefaultCycles } }

/**
 * A field that writes. It is on the Mutable twin alone, and returns a Query type.
 *
 * @example
 * const UserType = obj('User', User).fields(() => ({
 *   name: query(string),
 *   rename: mutation(UserType, { args: { name: string } }),
 * }))
 */
export const mutation: typeof describeMutation = /* @__PURE__ */ bringing(TWINS, describeMutation)

/**
 * A field of the root that streams results.
 *
 * @example
 * obj('Root', Root).fields(() => ({
 *   likes: subscription(int, { subscribe: (root) => root.liked(), resolve: (post) => post.likes }),
 * }))
 */
export const subscription: typeof describeSubscription = /* @__PURE__ */ bringing(
  SUBSCRIPTIONS,
  describeSubscription,
)

/**
 * Describes an interface. Its implementers inherit its fields and resolvers.
 *
 * @example
 * const Named = interfaceOf<{ name: string }>('Named').fields(() => ({ name: query(string) }))
 * const DogType = obj('Dog', Dog).implements(Named).fields(() => ({}))
 */
export function interfaceOf<Source>(
  name: string,
  sourceClass?: Class<Source>,
): Builder<'interface', Source>
export function interfaceOf<Source>(
  name: string,
  sourceClass: ClosedClass<Source>,
): Builder<'interface', Source>
export function interfaceOf(name: string, ...over: unknown[]): unknown {
  return startType('interface', name, over, CHOICES)
}

/**
 * Describes a union of object types.
 *
 * @example
 * const Found = unionOf('Found', () => [UserType, PostType])
 */
export const unionOf: typeof describeUnion = /* @__PURE__ */ bringing(CHOICES, describeUnion)

/**
 * A union of one or several error types and a value type. Its resolver returns an fp-ts `Either`, a
 * promise of one or a `TaskEither`, whose side picks the member. With several error types, a
 * `Left` finds its own as a value behind a union does. Either side may be a thunk, for modules that
 * import each other.
 *
 * @example
 * const PostResult = eitherOf('PostResult', NotFoundType, PostType)
 * query(PostResult, { resolve: (root) => (root.post ? right(root.post) : left(new NotFound())) })
 */
export const eitherOf: typeof describeEither = /* @__PURE__ */ bringing(CHOICES, describeEither)

/**
 * Adds fields to an object type from another module. It takes effect in a fold that lists it.
 *
 * @example
 * const FilmRentals = extend(FilmType).fields(() => ({ rent: mutation(RentalType, { resolve: rent }) }))
 * fold(RootType, { types: [FilmRentals] })
 */
export function extend<Source, Context>(
  type: {
    readonly '~hint'?: 'extend takes an obj: for a type of graphql-js, write existing<Row>(schema, name)'
  } & Inheritable<Source, Context> & { readonly _tag: 'twofold.object' },
): ExtensionBuilder<Source, Context> {
  return startExtension((added) => extensionOfType(type, added)) as ExtensionBuilder<
    Source,
    Context
  >
}

/**
 * A check of the context, which throws to refuse. The fields that it makes get what it returns.
 *
 * @example
 * const signedIn = guardOf((context: Context) => {
 *   if (!context.user) throw new GraphQLError('Sign in first.')
 *   return { ...context, user: context.user }
 * })
 * signedIn.query(string, { resolve: (_, __, { context }) => context.user.name })
 */
export function guardOf<Needed, Given extends PassedContext>(
  check: GuardMust<Rule, Needed, Given>,
): Guard<Needed, Given> {
  const combinators = {
    query: bringing(GUARDS, query),
    mutation: bringing(GUARDS, mutation),
    subscription: bringing(GUARDS, subscription),
  }
  return describeGuard(combinators, check) as Guard<Needed, Given>
}

/**
 * An input with a default, which is written as user code sees values, and shown in the schema.
 *
 * @example
 * query(list(PostType), { args: { limit: withDefault(int, 10) } })
 */
export function withDefault<T extends InputType>(
  type: T,
  value: NoInfer<DefaultOf<T>>,
): WithDefault<T> {
  return Object.assign(describeDefault(type, value), { kit: DEFAULTS })
}
