import type {
  FieldNode,
  FragmentDefinitionNode,
  GraphQLField,
  GraphQLNullableType,
  GraphQLObjectType,
  GraphQLResolveInfo,
  GraphQLSchema,
  OperationDefinitionNode,
} from 'graphql'
import type { Extension } from '../../resolve/contract.js'
import type { Dictionary } from '../../support/data.js'

/** What is known of a document on one schema, before any variables are. */
export interface Compiled {
  readonly schema: GraphQLSchema
  readonly operations: readonly OperationDefinitionNode[]
  readonly fragments: Readonly<Record<string, FragmentDefinitionNode>>
  /** The variables that `@skip` and `@include` read. Each set of their values has its own plan. */
  readonly conditions: readonly string[]
  /** It uses `@defer`, `@stream` or another experiment that only graphql-js implements. */
  readonly experimental: boolean
  readonly plans: Map<string, Selection>
  /** The selections below the roots, by their type and nodes. Many paths may lead to one. */
  readonly selections: Map<string, Selection>
  readonly nodeNumbers: Map<FieldNode, number>
  /** What planning has cost since the plans were last dropped, in values of a result. */
  planningCost: number
  fieldsWithArguments: number
  runs: number
  /** Told how many fields were planned, for a cache that counts bytes. */
  onPlanned?: ((fields: number) => void) | undefined
  /** Gives a stand-in for each field as it is planned. A trace sets it on a document of its own. */
  instrument?: ((definition: FieldPlan['definition']) => FieldPlan['definition']) | undefined
}

/** What planning needs of an execution. */
export interface Planning {
  /** The operation, and the values that decide what it skips. */
  readonly planKey: string
  readonly compiled: Compiled
  /** In the form that the installed graphql-js keeps them. */
  readonly variables: GraphQLResolveInfo['variableValues']
}

/** Fills a new `holder.container` from `source` and gives it, unless that is a promise or an error. */
export type Chain<Place = never> = (holder: Place, source: Dictionary, at: Place) => unknown

/** A chain as the plans that share it hold it, so that it can be taken from all of them. */
export interface SharedChain {
  chain: Chain | undefined
  readonly links: number
  /** Greater for a chain that a run has used more recently. */
  lastUse: number
}

/** The fields selected on one object type. */
export interface Selection {
  readonly type: GraphQLObjectType
  readonly fields: readonly FieldPlan[]
  /** Each field, with all that it selects, finishes before the next starts. */
  readonly serial: boolean
  /** How many more objects it must complete before it gets a chain. See run/hot/pool.ts. */
  objectsUntilHot: number
  shared: SharedChain | undefined
  /** The number of the last run for which the chain was found to hold. */
  checkedInRun: number
  /** The characters of its keys. */
  readonly keyLength: number
  /** An alias is `__proto__`, which a plain object would not store. */
  readonly hasProtoKey: boolean
  /** Throws a new error for each run, if the fields cannot be collected, as with `@skip(if: null)`. */
  readonly fail: ((run: Planning) => unknown) | undefined
}

export interface FieldPlan {
  readonly key: string
  readonly nodes: readonly [FieldNode, ...FieldNode[]]
  readonly parentType: GraphQLObjectType
  readonly definition: GraphQLField<unknown, unknown>
  /** The fold's shortcuts. They hold only while `definition.resolve` is `original`. */
  readonly ours: Extension | undefined
  readonly original: unknown
  readonly member: string | undefined
  /** That member has been a method on some source. */
  hasMetMethod: boolean
  /** The fold made it, though a wrapper may have replaced its resolver since. */
  readonly isFolded: boolean
  /** It is introspection's `defaultValue`, which is too slow to work out again for each alias. */
  readonly printsDefault: boolean
  /** What reading its arguments costs, in values of a result. */
  readonly argumentWeight: number
  /** Its place among the document's fields that have arguments. */
  readonly argumentsIndex: number
  /** Its arguments, if no variable can change them. */
  fixedArguments: KnownArguments | undefined
  /** The value of `__typename`, which needs no call. */
  readonly constant: string | undefined
  shape: Shape
}

/** How to complete a value at one level of a field's type. */
export interface Shape {
  readonly field: FieldPlan
  readonly type: GraphQLNullableType
  readonly required: boolean
  kind: Kind
  readonly item: Shape | undefined
  /** The items of this list lead to mutations. */
  readonly serial: boolean
  /** The fold's `resolveType`, if that reads no `info`. */
  readonly originalResolveType: unknown
  /** Sub-selections are planned when a value first needs them, so fragments cannot blow a plan up. */
  selection: Selection | undefined
  byRuntimeType: readonly Selection[]
}

/** The first five are GraphQL's own scalars, whose values are mostly their own results. */
export type Kind =
  'string' | 'id' | 'int' | 'float' | 'boolean' | 'leaf' | 'list' | 'object' | 'abstract'

/** The arguments of a field, as they were read for its first call. */
export interface KnownArguments {
  readonly all: Dictionary
  /** A resolver could change these too, so a copy of `all` would not do for the next call. */
  readonly hasObjects: boolean
  /** The value of the first, if it is no object. */
  readonly first: unknown
}
