import type { Meta, Middleware } from '../../describe/call.js'
import type { EventSteps, FieldData, Finish, GuardCheck } from '../../describe/fields/field-data.js'
import type { TypeData } from '../../describe/types.js'
import type { SlotShape } from '../arguments/shape.js'
import type { Step, Transaction } from '../contract.js'
import type { StateOf } from '../operation.js'

export type Reload = NonNullable<TypeData['reload']>

export type ErrorTest = (value: unknown) => value is Error

/** What the fields of one schema share. */
export interface Runtime {
  readonly middleware: readonly Middleware[]
  readonly stateOf: StateOf
  readonly rootSource: Step
  readonly transaction: Transaction | undefined
  readonly readTransaction?: Transaction | undefined
  readonly kits: StepKits
}

/** What a field's steps are made from. */
export interface FieldParts {
  readonly typeName: string
  readonly key: string
  readonly name: string
  readonly data: FieldData
  readonly args: readonly SlotShape[]
  readonly meta: Meta
  readonly guard: readonly GuardCheck[]
  readonly typeMiddleware: readonly Middleware[]
  readonly middleware: readonly Middleware[]
  /** The number of lists around its values. */
  readonly lists: number
  readonly finish: Finish | undefined
  readonly givesEither: boolean
  /** Which errors are values of its union or interface. */
  readonly isData: ErrorTest | undefined
  /** It may be a top-level field, whose source is the root value. */
  readonly onRoot: boolean
  readonly onTwin: boolean
  /** Its type's, on the twin. */
  readonly reload: Reload | undefined
  /** Its values may be sources of a twin that reloads them. */
  readonly givesReloadable: boolean
}

/** The steps of a twin's fields, from the inside out. */
export interface TwinSteps {
  /** Around the resolver. */
  resolving(step: Step, field: FieldParts): Step
  /** What `RESOLVE_TO_SELF` gives. */
  selfOf(field: FieldParts): Step | undefined
  /** Around the middleware. */
  inTurn(step: Step, field: FieldParts, stateOf: StateOf): Step
  /** Around the guard. */
  outermost(step: Step, field: FieldParts, runtime: Runtime): Step
  /** Around it all, for an executor that does not order mutations. */
  takingTurns(step: Step, stateOf: StateOf): Step
}

/** The steps of a field that returns an interface or a union. */
export interface ChoiceSteps {
  resolving(step: Step, field: FieldParts): Step
  finisher(field: FieldParts, stateOf: StateOf): EventSteps['finish'] | undefined
}

export interface GuardSteps {
  admitter(guard: readonly GuardCheck[], stateOf: StateOf): Step
  guarded(step: Step, admit: Step): Step
  inGuardedContext(step: Step, isShared: boolean): Step
}

/** Each is there if the description uses its feature. See fold/combinators.ts. */
export interface StepKits {
  twins?: TwinSteps
  choiceSteps?: ChoiceSteps
  guards?: GuardSteps
}

/** `Type.key`, for messages. */
export function labelOf({ typeName, key }: FieldParts): string {
  return `${typeName}.${key}`
}
