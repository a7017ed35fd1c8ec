// Zod's `catch` and Valibot's `fallback` fill a key in, though their types require it. Only the
// schema's own type shows them.

/** What holds a schema's parts: `def` in Zod, and the schema itself in Valibot. */
type DefinitionOf<Schema> = Schema extends { readonly _zod: { readonly def: infer Definition } }
  ? Definition
  : Schema

type MemberOf<Definition, Key> = Definition extends unknown
  ? Definition[Key & keyof Definition]
  : never

type OnePart =
  'innerType' | 'in' | 'left' | 'right' | 'element' | 'valueType' | 'wrapped' | 'item' | 'value'

/** The schemas that a modifier, a list, a union or a lazy schema is made of. */
type PartsOf<Definition> =
  | MemberOf<Definition, OnePart>
  | Extract<MemberOf<Definition, 'options' | 'items'>, readonly unknown[]>[number]
  | ReturnType<Extract<MemberOf<Definition, 'getter'>, (input: never) => unknown>>

type ShapeOf<Definition> = MemberOf<Definition, 'shape' | 'entries'>

type Catching = { readonly type: 'catch' } | { readonly fallback: unknown }

/** A recursive schema has no end, so the search goes no deeper than this. */
type Deepest = 12

/** `Key` is that of the nearest object around `Schema`. */
type Search<Schema, Key, Steps extends unknown[]> = Steps['length'] extends Deepest
  ? never
  : Schema extends { readonly '~standard': unknown }
    ?
        | (DefinitionOf<Schema> extends Catching ? Key : never)
        | Search<PartsOf<DefinitionOf<Schema>>, Key, [...Steps, 0]>
        | SearchShape<ShapeOf<DefinitionOf<Schema>>, [...Steps, 0]>
    : never

type SearchShape<Shape, Steps extends unknown[]> = Shape extends object
  ? { [Key in keyof Shape]: Search<Shape[Key], Key, Steps> }[keyof Shape]
  : never

/** The keys that may be filled in, at any depth of a schema. */
export type CaughtKeys<Schema> = Search<Schema, never, []>
