import type { Mistake } from '../../describe/checks/mistakes.js'
import type { CaughtKeys } from './caught-keys.js'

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
type KeyFault<
  Value,
  Input,
  Key extends keyof Input,
  Schema,
  Path extends string,
> = Key extends keyof Value
  ? [Value[Key] & Input[Key] & (null | undefined)] extends [never]
    ? Fault<Value[Key], Input[Key], Schema, Path>
    : never
  : Record<never, never> extends Pick<Input, Key>
    ? never
    : undefined extends Input[Key]
      ? never
      : Key extends CaughtKeys<Schema>
        ? never
        : `the schema needs the key ${Path}, which the GraphQL type lacks: give both the same keys`

type KeyFaults<Value, Input, Schema, Path extends string> = {
  [Key in keyof Input]-?: KeyFault<Value, Input, Key, Schema, Within<Path, Key>>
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
type Verdicts<Value, Input, Schema, Path extends string> = Value extends Primitive
  ? [Value & Extract<Input, Primitive>] extends [never]
    ? never
    : 'fits'
  : Input extends Primitive
    ? Input extends Value
      ? 'fits'
      : never
    : [Value, Input] extends [readonly (infer Item)[], readonly (infer Taken)[]]
      ? FitsUnless<Fault<Item, Taken, Schema, Within<Path, '0'>>>
      : MayHaveMore<Value, Input> extends true
        ? 'fits'
        : FitsUnless<KeyFaults<Value, Input, Schema, Path>>

type FaultAmong<Found, Path extends string> = 'fits' extends Found
  ? never
  : [Found] extends [never]
    ? `the schema does not take values of the GraphQL type at ${Path}`
    : Found

/** Why a schema of `Input` refuses each `Value`, or `never`. */
type Fault<Value, Input, Schema, Path extends string> = Path extends TooDeep
  ? never
  : [Value] extends [Input]
    ? never
    : [NonNullable<Input>] extends [never]
      ? never
      : FaultAmong<Verdicts<NonNullable<Value>, NonNullable<Input>, Schema, Path>, Path>

/** A look-up and no condition, since a condition that a generic helper leaves open would refuse. */
type MistakeFor<Faults> = {
  readonly [undecided: string]: unknown
  readonly refused: Mistake<Faults & string>
}[[Faults] extends [never] ? string : 'refused']

/** A schema may be stricter than the type, but one of other keys or kinds refuses everything. */
export type CheckOverlap<Value, Input, Schema = unknown> = [Value] extends [Input]
  ? unknown
  : [Input] extends [Value | undefined]
    ? MistakeFor<Fault<Value, Input, Schema, ''>>
    : [Overlap<NonNullable<Value>, NonNullable<Input>>] extends [never]
      ? Mistake<'this schema does not take values of the GraphQL type'>
      : MistakeFor<Fault<Value, Input, Schema, ''>>
