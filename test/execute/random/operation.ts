import {
  doTypesOverlap,
  type GraphQLCompositeType,
  type GraphQLSchema,
  getNamedType,
  isCompositeType,
  isUnionType,
} from 'graphql'
import type { Dice } from './dice.js'

const VARIABLES: Record<string, [type: string, values: unknown[]]> = {
  yes: ['Boolean!', [true, false]],
  maybe: ['Boolean = true', [true, false, undefined, undefined, false, true, null]],
  n: ['Int', [1, 0, null, undefined]],
  c: ['Color = RED', ['GREEN', undefined]],
  xs: ['[Int!]', [[1, 2], 5, undefined]],
  p: ['Point', [{ x: 1 }, { x: 1, y: null }, null]],
}

const ARGUMENTS = [
  '',
  '(n: 1, s: "é")',
  '(n: $n, c: $c)',
  '(xs: $xs, p: $p)',
  '(p: { x: 4, y: $n }, xs: [1])',
  '(strict: $n)',
]

/** A valid operation, with a maker of variables for it that are now and then wrong. */
export function randomOperation(dice: Dice, schema: GraphQLSchema) {
  const composites = ['A', 'B', 'C', 'Shared', 'Either'].map(
    (name) => schema.getType(name) as GraphQLCompositeType,
  )
  const fragments: { name: string; type: GraphQLCompositeType; text: string }[] = []

  function directive() {
    if (!dice.chance(0.15)) return ''
    return `@${dice.pick(['skip', 'include'])}(if: ${dice.pick(['true', 'false', '$yes', '$maybe'])})`
  }

  function fragment(parent: GraphQLCompositeType, depth: number) {
    const fitting = (type: GraphQLCompositeType) => doTypesOverlap(schema, parent, type)
    const known = fragments.filter(({ type }) => fitting(type))
    if (known.length && dice.chance(0.4)) return `...${dice.pick(known).name} ${directive()}`
    if (dice.chance(0.2)) return `... ${directive()} ${selections(parent, depth - 1)}`
    const type = dice.pick([parent, ...composites.filter(fitting)])
    const body = selections(type, depth - 1)
    if (dice.chance(0.5)) return `... on ${type} ${directive()} ${body}`
    const name = `F${fragments.length}`
    fragments.push({ name, type, text: `fragment ${name} on ${type} ${body}` })
    return `...${name} ${directive()}`
  }

  function selection(parent: GraphQLCompositeType, depth: number) {
    if (depth > 0 && dice.chance(isUnionType(parent) ? 0.9 : 0.2)) return fragment(parent, depth)
    if (isUnionType(parent) || dice.chance(0.08)) {
      return dice.pick(['__typename', '__proto__: __typename', 'constructor: __typename'])
    }
    const fields = Object.values(parent.getFields())
    const field = dice.pick(
      fields.filter(({ type }) => depth > 0 || !isCompositeType(getNamedType(type))),
    )
    // The alias follows from the name and the arguments, so fields that share a key can merge.
    const variant = dice.below(field.args.length ? ARGUMENTS.length : 2)
    const alias = variant ? `${field.name}_${variant}: ` : ''
    const type = getNamedType(field.type)
    const inner = isCompositeType(type) ? selections(type, depth - 1) : ''
    return `${alias}${field.name}${field.args.length ? ARGUMENTS[variant] : ''} ${directive()} ${inner}`
  }

  function selections(parent: GraphQLCompositeType, depth: number): string {
    return `{ ${dice.times(2, 4, () => selection(parent, depth)).join('\n')} }`
  }

  const kind = dice.chance(0.2) ? 'Mutation' : 'Query'
  const body = selections(schema.getType(kind) as GraphQLCompositeType, 4)
  const text = [body, ...fragments.map((each) => each.text)].join('\n')
  const used = Object.entries(VARIABLES).filter(([name]) => text.includes(`$${name}`))
  const declared = used.map(([name, [type]]) => `$${name}: ${type}`).join(', ')
  return {
    source: `${kind.toLowerCase()} Random${declared && `(${declared})`} ${text}`,
    variables: () =>
      Object.fromEntries(
        used
          .map(([name, [, values]]) => [name, dice.chance(0.01) ? 'wrong' : dice.pick(values)])
          .filter(([, value]) => value !== undefined),
      ),
  }
}
