import type {
  GraphQLCompositeType,
  GraphQLInputType,
  GraphQLInterfaceType,
  GraphQLInterfaceTypeConfig,
  GraphQLLeafType,
  GraphQLNamedOutputType,
  GraphQLNamedType,
  GraphQLSchema,
} from 'graphql'
import type { Annotations, TypeRef } from '../../codecs/codec.js'
import type { Attachments } from '../../describe/applied-directive.js'
import type { Meta, Middleware } from '../../describe/call.js'
import type { FieldData, Finish, GuardCheck } from '../../describe/fields/field-data.js'
import type { TypeData } from '../../describe/types.js'
import type { UnionData } from '../../describe/union.js'
import type { InputShape, SlotShape } from '../../resolve/arguments/shape.js'
import type { errorTest } from '../../resolve/concrete-type.js'
import type { Safeguard } from '../../resolve/contract.js'
import type { Reload, Runtime, StepKits } from '../../resolve/steps/field-parts.js'
import type { DirectiveSite } from '../attachments.js'
import type { Report } from '../problems.js'
import type { Scope } from './names.js'

/** An object, interface or union, with its edges in both directions. */
export interface TypeNode {
  readonly kind: 'object' | 'interface' | 'union'
  readonly name: string
  readonly data: TypeData | UnionData
  /** Inherited ones first. */
  readonly fields: FieldNode[]
  /** An interface's fields, for its implementers to look up. */
  readonly fieldsByKey: Map<string, FieldNode> | undefined
  /** Every interface that it implements, at any distance. */
  readonly interfaces: TypeNode[]
  /** The objects that a value of this interface or union can be. */
  readonly members: TypeNode[]
  /** The interfaces and unions that have this object among their members. */
  readonly memberOf: TypeNode[]
  readonly returnedBy: FieldNode[]
  /** Set for an `eitherOf`. */
  readonly unwrap: Finish | undefined
  /** Its own, or the one that it inherits. */
  reload: Reload | undefined
  /** Some of its fields could not be read, so what it lacks says nothing. */
  incomplete: boolean
  /** Other services have its implementers, so it needs none here. */
  isImplementedElsewhere?: boolean
  /** The filter hides all of its fields. */
  filteredOut: boolean
  /** It has a Query type. */
  readable: boolean
  /** How many of its fields, and of its members, are still on the Query side. */
  readableFields: number
  readableMembers: number
  /** A path of queries leads from it to a mutation. */
  leadsToMutation: boolean
  twin: TypeNode['kind'] | undefined
}

export function addMember(abstract: TypeNode, member: TypeNode): void {
  abstract.members.push(member)
  member.memberOf.push(abstract)
}

/** It stands for a type of another schema, which has fields that the node lacks. */
export function isExisting({ data }: TypeNode): boolean {
  return 'existing' in data
}

/** One of the two GraphQL types of a node: its Query type, or its twin. */
export interface Variant {
  readonly node: TypeNode
  readonly mutable: boolean
}

export type NameOf = (variant: Variant) => string

export interface FieldNode extends Attachments {
  readonly owner: TypeNode
  readonly key: string
  readonly name: string
  readonly data: FieldData
  readonly result: Result
  readonly args: readonly Slot[]
  readonly meta: Meta
  /** These three include what it inherits. */
  readonly guard: readonly GuardCheck[]
  readonly typeMiddleware: readonly Middleware[]
  readonly middleware: readonly Middleware[]
  readonly readOnly: boolean
  /** The descriptions that it was inherited from. */
  readonly ancestors: readonly TypeData[]
  hidden: boolean
  /** It is on the Query type, or on the subscription root. */
  readable: boolean
}

/** `Type.key`, as the user wrote it. */
export function whereIs({ owner, key }: FieldNode): string {
  return `${owner.name}.${key}`
}

/** A result type: either `node` or `leaf`, inside any number of lists. */
export interface Result {
  readonly node?: TypeNode | undefined
  readonly leaf?: GraphQLLeafType | undefined
  /** Whether each level is non-null, outermost first. */
  readonly required: readonly boolean[]
  readonly finish?: Finish | undefined
  readonly annotations?: Annotations | undefined
}

/** An input type. */
export interface Input extends InputShape {
  readonly type: GraphQLInputType
  readonly item?: Input
  readonly slots?: readonly Slot[]
}

/** An argument or an input field. */
export interface Slot extends SlotShape {
  readonly where: string
  readonly input: Input
  readonly annotations: Annotations | undefined
  type: GraphQLInputType
  required: boolean
  /** The default as a client would write it (`undefined`: print `fallback`), if it can be printed. */
  printed?: { readonly value: unknown }
}

/** The graph of a description, with the nodes at which operations start. */
export interface RootedGraph {
  readonly root: TypeNode
  readonly mutationRoot: TypeNode
  /** What the option `types` became. */
  readonly listed: readonly (TypeNode | GraphQLNamedType)[]
  readonly nodes: readonly TypeNode[]
  readonly typeNames: Scope
  readonly kits: Kits
  /** Puts the applied directives, and their definitions, into the schema. */
  readonly addDirectives: ((schema: GraphQLSchema) => GraphQLSchema) | undefined
}

/** A field of a twin, and the variant that it returns, unless that is a leaf. */
export type TwinField = readonly [field: FieldNode, returns: Variant | undefined]

/** The options of `fold` that are about twins. */
export interface TwinOptions {
  readonly requireGuards?: boolean | undefined
  readonly readField?: boolean | undefined
}

/** What the fold does only for a description that has a mutation. */
export interface TwinFamily {
  markTwins(nodes: readonly TypeNode[]): void
  checkTwins(graph: RootedGraph, options: TwinOptions, report: Report): void
  fieldsWithNoTwinType(nodes: readonly TypeNode[]): FieldNode[]
  claimTwinNames(graph: RootedGraph, nameOf: NameOf, report: Report): void
  safeguardsIn(nodes: readonly TypeNode[]): Safeguard[]
  /** Returns the function that gives the fields of a node's twin. */
  twinFieldsIn(graph: RootedGraph, options: TwinOptions): (node: TypeNode) => TwinField[]
}

export type TypeConfig = Pick<
  GraphQLInterfaceTypeConfig<unknown, unknown>,
  'name' | 'description' | 'fields' | 'interfaces'
>

/** Makes the interfaces and unions of one schema. */
export interface ChoiceBuilder {
  create(variant: Variant, config: TypeConfig, meta: Meta): GraphQLCompositeType
  interfacesOf(variant: Variant): GraphQLInterfaceType[]
  /** A returned interface brings its implementers, for a value may be any of them. */
  addImplementers(variant: Variant, type: GraphQLNamedOutputType): void
}

/** What the fold does only for interfaces and unions, whose values are each of one of several types. */
export interface ChoiceTypes {
  exploreUnion(graph: Graph, node: TypeNode, data: UnionData): void
  checkInterfaces(node: TypeNode, report: Report): void
  builderOf(
    blueprint: { readonly nameOf: NameOf; readonly runtime: Runtime },
    typeOf: (variant: Variant) => GraphQLNamedOutputType,
  ): ChoiceBuilder
  readonly errorTest: typeof errorTest
}

/** The code that the parts of a description have brought along. See combinators.ts. */
export interface Kits extends StepKits {
  twinFamily?: TwinFamily
  choiceTypes?: ChoiceTypes
  subscriptions?: {
    checkSubscriptions(graph: RootedGraph, report: Report): void
    claimSubscriptionName(
      graph: RootedGraph,
      standardRoots: boolean,
      report: Report,
    ): string | undefined
  }
  defaults?: {
    settleDefault(slot: Slot, withDefault: TypeRef, report: Report): void
    checkDefaultCycles(slots: readonly Slot[], report: Report): void
  }
}

export type NodeOf = (data: TypeData | UnionData, identity: unknown, where: string) => TypeNode

/** What one fold has found so far. */
export interface Graph {
  readonly report: Report
  readonly strictLists: boolean
  /** The name in the schema of a type that is described with `name`. */
  readonly nameFor: (name: string, type: object) => string
  readonly typeNames: Scope
  readonly kits: Kits
  readonly directiveSites: DirectiveSite[]
  readonly nodes: Map<unknown, TypeNode>
  /** The node of a description, which is explored later if it is new. */
  readonly nodeOf: NodeOf
  readonly results: Map<unknown, Result>
  readonly leaves: Map<unknown, GraphQLLeafType>
  readonly leafInputs: Map<unknown, Input>
  readonly inputObjects: Map<unknown, Pick<Input, 'type' | 'slots'>>
  /** Work that is put off, so that no chain of types is too long for the call stack. */
  readonly toDiscover: (() => void)[]
  readonly afterDiscovery: (() => void)[]
}
