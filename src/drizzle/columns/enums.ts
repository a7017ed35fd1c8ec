import { type Column, getTableName, type Table } from 'drizzle-orm'
import { enumOf } from '../../codecs/enum.js'
import { isName } from '../../codecs/peel.js'
import { remembered } from '../../support/memory.js'

/** Each column of one `pgEnum` must give the same codec, or the fold would find two of one name. */
const ENUMS = new WeakMap<object, Map<string, unknown>>()

const SIGNS: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '<': 'less',
  '>': 'greater',
  '=': 'equal',
  '&': 'and',
  '%': 'percent',
  '#': 'hash',
  '*': 'star',
  '@': 'at',
  $: 'dollar',
  '!': 'bang',
  '?': 'question',
}

function wordsOf(text: string): string[] {
  return text
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .split(/[\s_./:-]+/)
    .filter(Boolean)
}

/** In letters and digits of ASCII: `Café 18+` gives Cafe, 18 and plus, and `日` gives U65E5. */
function speltWordsOf(text: string): string[] {
  const codeOf = (letter: string): string => `U${letter.codePointAt(0)?.toString(16).toUpperCase()}`
  const plain = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f'’]/g, '')
    .normalize('NFC')
    .replaceAll('ß', 'ss')
    .replace(/^-|-$|[+<>=&%#*@$!?]/g, (sign) => ` ${SIGNS[sign]} `)
  return wordsOf(plain.replace(/[\p{P}\p{C}]/gu, ' '))
    .flatMap((word) => word.split(/(\W)/u))
    .filter(Boolean)
    .map((word) => (/\W/.test(word) ? codeOf(word) : word))
}

function asName(text: string): string {
  return text.replace(/^\d/, '_$&')
}

function memberNames(values: readonly string[]): string[] {
  const plain = values.map((value) => wordsOf(value).join('_').toUpperCase())
  if (plain.every(isName) && new Set(plain).size === values.length) return plain
  const spelt = values.map((value) =>
    asName(speltWordsOf(value).join('_').toUpperCase() || 'EMPTY'),
  )
  const taken = new Set(spelt)
  return spelt.map((name, index) => {
    if (spelt.indexOf(name) === index) return name
    let number = 2
    while (taken.has(`${name}_${number}`)) number++
    taken.add(`${name}_${number}`)
    return `${name}_${number}`
  })
}

function declaredEnumOf(column: Column): { enumName: string } | undefined {
  return (column as { enum?: { enumName: string } }).enum
}

/** The name that the enum of a column has unless the user gives one: `OrderStatus` for `order_status`. */
export function enumNameOf(column: Column, key: string): string {
  // The types of Drizzle 1.0 leave it out.
  const { table } = column as Column & { table: Table }
  const sqlName = declaredEnumOf(column)?.enumName ?? `${getTableName(table)} ${key}`
  const joined = (words: string[]): string =>
    words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  const plain = joined(wordsOf(sqlName))
  return isName(plain) ? plain : asName(joined(speltWordsOf(sqlName)) || 'Enum')
}

/** `OrderStatus { ON_HOLD }` for `order_status ('on hold')`. Every value gets a name of its own. */
export function enumFor(column: Column, key: string, name = enumNameOf(column, key)): unknown {
  const values = column.enumValues ?? []
  // An alias or a view makes a new column each time, around the same values.
  const byName = remembered(ENUMS, declaredEnumOf(column) ?? values, () => new Map())
  return remembered(byName, name, () => {
    const members = memberNames(values).map((member, index) => [member, values[index]])
    return enumOf(name, Object.fromEntries(members))
  })
}
