import * as t from 'io-ts'
import { list, nullable, optional } from '../../codecs/modifiers.js'
import { boolean, builtInScalar, int, type Scalar, string } from '../../codecs/scalars.js'
import type { AppliedDirective } from '../../describe/applied-directive.js'
import type { NoArgs } from '../../describe/fields/fields.js'
import { withDefault } from '../../fold/combinators.js'
import { type DirectiveOptions, directiveOf } from '../../fold/directives/directive-of.js'
import type { Application } from '../../fold/directives/model.js'
import { assertOptions } from '../../support/assert-options.js'

// Names, arguments and locations follow Apollo's subgraph specification.

const ORIGIN = 'federation@'

/** The name of one of federation's directives. A user's own directive of that name has none. */
export function federationName({ definition }: Application): string | undefined {
  return definition.origin === ORIGIN + definition.name ? definition.name : undefined
}

/** The application of one of federation's directives, among those of a part. */
export function findApplied(directives: unknown, name: string): Application | undefined {
  // The fold reports what is no list of directives.
  if (!Array.isArray(directives)) return undefined
  return directives.find((each) => each?.definition && federationName(each) === name)
}

function markedDirectiveOf(name: string, options: DirectiveOptions<never, NoArgs>): unknown {
  const apply = directiveOf(name, options) as (values?: unknown) => Application
  const definition = Object.freeze({ ...apply().definition, origin: ORIGIN + name })
  return (values: unknown): Application => Object.freeze({ ...apply(values), definition })
}

const federated = markedDirectiveOf as typeof directiveOf

function textScalar(name: string): Scalar<string> {
  return builtInScalar({ name, is: t.string.is, check: t.string.validate })
}

const fields = textScalar('federation__FieldSet')

const PROTECTED = ['FIELD_DEFINITION', 'OBJECT', 'INTERFACE', 'SCALAR', 'ENUM'] as const

const ANYWHERE = [
  ...PROTECTED,
  'UNION',
  'ARGUMENT_DEFINITION',
  'ENUM_VALUE',
  'INPUT_OBJECT',
  'INPUT_FIELD_DEFINITION',
] as const

// These four are applied by `foldSubgraph`, `entityOf`, `external` and `requires`.

export const linkDirective = federated('link', {
  on: ['SCHEMA'],
  args: { url: nullable(string), import: nullable(list(nullable(textScalar('link__Import')))) },
  repeatable: true,
})

export const keyDirective = federated('key', {
  on: ['OBJECT', 'INTERFACE'],
  args: { fields, resolvable: withDefault(nullable(boolean), true) },
  repeatable: true,
})

export const externalDirective = federated('external', { on: ['OBJECT', 'FIELD_DEFINITION'] })

export const requiresDirective = federated('requires', {
  on: ['FIELD_DEFINITION'],
  args: { fields },
})

/**
 * Other subgraphs may resolve this field, or the fields of this type, too.
 *
 * @example
 * obj<Money>('Money').with({ directives: [shareable()] })
 */
export const shareable = federated('shareable', { on: ['OBJECT', 'FIELD_DEFINITION'] })

/**
 * The value of this field can answer some external fields, which are named as in the schema.
 *
 * @example
 * author: query(UserType, { directives: [provides({ fields: 'name' })] })
 */
export const provides = federated('provides', { on: ['FIELD_DEFINITION'], args: { fields } })

/**
 * Takes a field over from another subgraph. With a `label`, only for some of the requests.
 *
 * @example
 * price: query(int, { directives: [override({ from: 'catalog', label: 'percent(10)' })] })
 */
export const override = federated('override', {
  on: ['FIELD_DEFINITION'],
  args: { from: string, label: optional(string) },
})

const hide = federated('inaccessible', { on: ANYWHERE })

/** What `inaccessible` returns. */
export interface Hiding extends Application {
  readonly inherited?: boolean | undefined
}

/**
 * Hides a part from the gateway's clients. The subgraph itself still answers it. On the field of an
 * interface, `inherited: false` leaves the same field of each implementer visible.
 *
 * @example
 * margin: query(float, { directives: [inaccessible()] })
 */
export function inaccessible(options?: {
  readonly inherited?: boolean | undefined
}): AppliedDirective<(typeof ANYWHERE)[number]> {
  assertOptions(options, { inherited: 'boolean' }, 'inaccessible.')
  return Object.freeze({ ...hide(), ...options })
}

/**
 * Labels a part, for the contracts of a schema registry.
 *
 * @example
 * notes: query(string, { directives: [tag({ name: 'internal' })] })
 */
export const tag = federated('tag', {
  on: [...ANYWHERE, 'SCHEMA'],
  args: { name: string },
  repeatable: true,
})

/**
 * This entity stands for another subgraph's interface, and adds its fields to each implementer.
 *
 * @example
 * obj<{ id: string }>('Media').with({ directives: [interfaceObject()] })
 */
export const interfaceObject = federated('interfaceObject', { on: ['OBJECT'] })

/**
 * The gateway serves this part only to a client that has signed in.
 *
 * @example
 * email: query(string, { directives: [authenticated()] })
 */
export const authenticated = federated('authenticated', { on: PROTECTED })

/**
 * The gateway serves this part only to a client with all the scopes of one of the inner lists.
 *
 * @example
 * email: query(string, { directives: [requiresScopes({ scopes: [['read:email'], ['admin']] })] })
 */
export const requiresScopes = federated('requiresScopes', {
  on: PROTECTED,
  args: { scopes: list(list(textScalar('federation__Scope'))) },
})

/**
 * The gateway serves this part only if all the policies of one of the inner lists hold.
 *
 * @example
 * salary: query(int, { directives: [policy({ policies: [['same_team']] })] })
 */
export const policy = federated('policy', {
  on: PROTECTED,
  args: { policies: list(list(textScalar('federation__Policy'))) },
})

/**
 * The weight of a part, when the gateway estimates the cost of an operation.
 *
 * @example
 * report: query(string, { directives: [cost({ weight: 50 })] })
 */
export const cost = federated('cost', {
  on: [
    'ARGUMENT_DEFINITION',
    'ENUM',
    'FIELD_DEFINITION',
    'INPUT_FIELD_DEFINITION',
    'OBJECT',
    'SCALAR',
  ],
  args: { weight: int },
})

/**
 * How long a list is, when the gateway estimates the cost of an operation.
 *
 * @example
 * query(list(PostType), { args: { first: int }, directives: [listSize({ slicingArguments: ['first'] })] })
 */
export const listSize = federated('listSize', {
  on: ['FIELD_DEFINITION'],
  args: {
    assumedSize: optional(int),
    slicingArguments: optional(list(string)),
    sizedFields: optional(list(string)),
    requireOneSlicingArgument: withDefault(nullable(boolean), true),
  },
})

const compose = federated('composeDirective', {
  on: ['SCHEMA'],
  args: { name: nullable(string) },
  repeatable: true,
})

/** What `composeDirective` returns. */
export interface Composition extends Application {
  readonly url: string
}

/**
 * Keeps a directive of your own in the supergraph. `url` names its specification and version, and
 * is never fetched.
 *
 * @example
 * foldSubgraph(RootType, {
 *   name: 'reviews',
 *   directives: [composeDirective(audited, { url: 'https://example.com/audit/v1.0' })],
 * })
 */
export function composeDirective(
  directive: (values: never) => AppliedDirective<never>,
  options: { readonly url: string },
): AppliedDirective<'SCHEMA'> {
  const applied = typeof directive === 'function' && (directive({} as never) as Application)
  if (!(applied && applied._tag === 'twofold.directive') || federationName(applied)) {
    throw new TypeError('composeDirective needs what directiveOf returns, without calling it.')
  }
  assertOptions(options, { url: 'string' }, 'composeDirective.')
  if (!/^\w+:\/\/[!-~]+\/[\w-]+\/v\d+\.\d+$/.test(options?.url)) {
    throw new TypeError(
      'The option composeDirective.url must end in a name and a version, as in https://example.com/audit/v1.0.',
    )
  }
  return Object.freeze({ ...compose({ name: `@${applied.name}` }), url: options.url })
}
