import {
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isLeafType,
  isNonNullType,
} from 'graphql'
import type { Dice } from '../../../execute/random/dice.js'

const NODE_IDS = ['Author:1', 'Author:2', 'Book:1', 'Book:3', 'Edition:["1","1"]', 'Book:99']

/** An operation with aliases, fragments, variables and directives, and two sets of its variables. */
export function randomOperation(schema: GraphQLSchema, dice: Dice, isMutation: boolean) {
  const fragments: { name: string; on: unknown; text: string }[] = []
  const variables = new Map<string, string>()
  const variable = (name: string, type: string) => {
    variables.set(name, type)
    return `$${name}`
  }
  const nodeId = () => `"${btoa(dice.pick(NODE_IDS))}"`

  function argumentsOf(field) {
    const isBackward = dice.chance(0.3)
    const values = {
      id: () => (field.name === 'node' ? nodeId() : `${1 + dice.below(7)}`),
      ids: () => `[${dice.times(1, 4, nodeId)}]`,
      least: () => (dice.chance(0.4) ? variable('least', 'Int') : `${dice.below(3)}`),
      [isBackward ? 'last' : 'first']: () => `${dice.chance(0.05) ? 101 : dice.below(4)}`,
      name: () => `"n${dice.below(3)}"`,
      authorId: () => `${1 + dice.below(6)}`,
    }
    const given = field.args
      .filter(({ name, type }) => values[name] && (isNonNullType(type) || dice.chance(0.6)))
      .map(({ name }) => `${name}: ${values[name]()}`)
    return given.length ? `(${given.join(', ')})` : ''
  }

  const directive = () =>
    dice.chance(0.15)
      ? ` @${dice.pick(['skip', 'include'])}(if: ${variable('flag', 'Boolean!')})`
      : ''

  function fieldOf(type, depth: number) {
    const isPage = /Connection|Edge/.test(type.name)
    const all = Object.values(type.getFields())
    const leaves = all.filter((field) => isLeafType(getNamedType(field.type)))
    const field = dice.pick(depth > 0 || isPage ? all : leaves.length ? leaves : [undefined])
    if (!field) return '__typename'
    const args = argumentsOf(field)
    // One alias is always one field with one set of arguments, so repeats merge.
    const alias =
      args || dice.chance(0.3) ? `${(type.name + field.name + args).replace(/\W/g, '_')}: ` : ''
    const named = getNamedType(field.type)
    const below = isLeafType(named) ? '' : ` ${selectionOf(named, isPage ? depth : depth - 1)}`
    return `${alias}${field.name}${args}${directive()}${below}`
  }

  function fragmentOf(type, depth: number) {
    const known = fragments.filter(({ on }) => on === type)
    if (known.length && depth > 0 && dice.chance(0.5)) return `...${dice.pick(known).name}`
    const text = selectionOf(type, depth - 1)
    if (dice.chance(0.5)) return `... on ${type.name}${directive()} ${text}`
    const name = `F${fragments.length}`
    fragments.push({ name, on: type, text })
    return `...${name}${directive()}`
  }

  function selectionOf(type, depth: number): string {
    const parts = isAbstractType(type)
      ? schema
          .getPossibleTypes(type)
          .map((each) => `... on ${each.name} ${selectionOf(each, depth)}`)
      : dice.times(1, 3, () => (dice.chance(0.15) ? fragmentOf : fieldOf)(type, depth))
    return `{ ${parts.join(' ')} }`
  }

  const body = selectionOf(isMutation ? schema.getMutationType() : schema.getQueryType(), 4)
  const declared = [...variables].map(([name, type]) => `$${name}: ${type}`).join(', ')
  const source = [
    `${isMutation ? 'mutation' : 'query'}${declared && ` (${declared})`} ${body}`,
    ...fragments.map(({ name, on, text }) => `fragment ${name} on ${on} ${text}`),
  ].join('\n')
  return { source, variableSets: [{ flag: true, least: 1 }, { flag: false }] }
}
