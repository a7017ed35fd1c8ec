import type { Mistake } from '../../describe/checks/mistakes.js'

// The compiler's check that a Standard Schema takes at least some of the values of a GraphQL type.

type Primitive = string | number | boolean | bigint

/** The values that both types allow, with all objects taken as alike. */
type Overlap<Value, Input> =
  | (Extract<Value, Primitive> & Extract<Input, Primitive>)
  | ([Exclude<Input, Primitive>] extends [never] ? never : Exclude<Value, Primitive>)

/** A recursive type has no end, so the search goes no deeper than this. */
type TooDeep = `${string}.${string}.${string}.${string}.${string}`

type Within<Path extends string, Key> = `${Path extends '' ? '' : `${Path}.`}${Key & string}`

/** Why each value is refused at `Key`, or `never`. Both may agree on leaving it out. */
type KeyFault<Value, Input, Key extends keyof Input, Path extends string> = Key extends keyof Value
  ? [Value[Key] & Input[Key] & (null | undefined)] extends [never]
    ? Fault<Value[Key], Input[Key], Path>
    : never
  : Record<never, never> extends Pick<Input, Key>
    ? never
    : undefined extends Input[Key]
      ? never
      : `the schema needs the key ${Path}, which the GraphQL type lacks: give both the same keys`

type KeyFaults<Value, Input, Path extends string> = {
  [Key in keyof Input]-?: KeyFault<Value, Input, Key, Within<Path, Key>>
}[keyof Input]

type FitsUnless<Faults> = [Faults] extends [never] ? 'fits' : Faults

/** An instance may be of a subclass, and `object` says nothing of its keys. */
type MayHaveMore<Value, Input> = [keyof Value] extends [never]
  ? true
  : [Extract<Value[keyof Value], CallableFunction>] extends [never]
    ? false
    : Input extends Value
      ? true
      : false

/** For each pair of members of two unions: `fits`, or why it does not. */
type Verdicts<Value, Input, Path extends string> = Value extends Primitive
  ? [Value & Extract<Input, Primitive>] extends [never]
    ? never
    : 'fits'
  : Input extends Primitive
    ? Input extends Value
      ? 'fits'
      : never
    : [Value, Input] extends [readonly (infer Item)[], readonly (infer Taken)[]]
      ? FitsUnless<Fault<Item, Taken, Within<Path, '0'>>>
      : MayHaveMore<Value, Input> extends true
        ? 'fits'
        : FitsUnless<KeyFaults<Value, Input, Path>>

type FaultAmong<Found, Path extends string> = 'fits' extends Found
  ? never
  : [Found] extends [never]
    ? `the schema does not take values of the GraphQL type at ${Path}`
    : Found

/** Why a schema of `Input` refuses each `Value`, or `never`. */
type Fault<Value, Input, Path extends string> = Path extends TooDeep
  ? never
  : [Value] extends [Input]
    ? never
    : [NonNullable<Input>] extends [never]
      ? never
      : FaultAmong<Verdicts<NonNullable<Value>, NonNullable<Input>, Path>, Path>

/** A look-up and no condition, since a condition that a generic helper leaves open would refuse. */
type MistakeFor<Faults> = {
  readonly [undecided: string]: unknown
  readonly refused: Mistake<Faults & string>
}[[Faults] extends [never] ? string : 'refused']

/** Zod's `catch` and Valibot's `fallback` fill a key in, though their types require it. */
type Caught = { readonly removeCatch: unknown } | { readonly fallback: unknown }

type CaughtKeys<Shape> = {
  [Key in keyof Shape]: Shape[Key] extends Caught ? Key : never
}[keyof Shape]

type Needed<Input, Shape> = [CaughtKeys<Shape>] extends [never]
  ? Input
  : Omit<Input, CaughtKeys<Shape>>

/** Where Zod and Valibot keep the schemas of an object's keys. */
export interface WithShape<Shape> {
  readonly shape?: Shape
  readonly entries?: Shape
}

/** A schema may be stricter than the type, but one of other keys or kinds refuses everything. */
export type CheckOverlap<Value, Input, Shape = unknown> = [Value] extends [Input]
  ? unknown
  : [Input] extends [Value | undefined]
    ? MistakeFor<Fault<Value, Needed<Input, Shape>, ''>>
    : [Overlap<NonNullable<Value>, NonNullable<Input>>] extends [never]
      ? Mistake<'this schema does not take values of the GraphQL type'>
      : MistakeFor<Fault<Value, Needed<Input, Shape>, ''>>
