import type { FieldNode } from '../../fold/graph/model.js'
import type { Selected, Shape } from '../resolve/selection.js'

/** A field of a field set, with those that are selected from it. */
export interface Named {
  readonly field: FieldNode
  /** As they are printed, with their brackets. */
  readonly args?: string
  readonly inner: readonly Named[]
  readonly fragments?: readonly Fragment[]
}

type Fragment = readonly [typeName: string, fields: readonly Named[]]

function innermost(shape: Shape): Shape {
  return shape.item ? innermost(shape.item) : shape
}

export function namedBy(slots: readonly Selected[]): Named[] {
  return slots.map(({ field, args, input }) => {
    const { slots: all = [], choice } = innermost(input)
    if (!choice) return { field, args, inner: namedBy(all) }
    const fragments = Array.from(choice.cases, ([name, own]) => [name, namedBy(own)] as const)
    return { field, args, inner: namedBy(choice.common), fragments }
  })
}

/** All that is selected from a field, on any type. */
export function below({ inner, fragments = [] }: Named): Named[] {
  return [...inner, ...fragments.flatMap(([, fields]) => fields)]
}

export function allFields(named: readonly Named[]): FieldNode[] {
  return named.flatMap((each) => [each.field, ...allFields(below(each))])
}

// Apollo's gateway sends a `__typename` only if asked, and Hive's takes it only inside a fragment.
function printFragment([typeName, fields]: Fragment): string {
  return `... on ${typeName} { ${['__typename', ...fields.map(printField)].join(' ')} }`
}

function printField({ field, args = '', inner, fragments = [] }: Named): string {
  const parts = [...inner.map(printField), ...fragments.map(printFragment)]
  return field.name + args + (parts.length ? ` { ${parts.join(' ')} }` : '')
}

/** The text of a field set, in the schema's names. */
export function printFields(named: readonly Named[]): string {
  return named.map(printField).join(' ')
}
