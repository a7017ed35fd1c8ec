// Names as lists of lower-case ASCII words, and enough English to count with them.

export type Words = readonly string[]

const UNCOUNTABLE =
  /^(\d.*|.*\d|data|metadata|equipment|feedback|information|info|media|news|series|settings|species|staff|stock)$/

const IRREGULAR: readonly (readonly [singular: string, plural: string])[] = [
  ['person', 'people'],
  ['child', 'children'],
  ['man', 'men'],
  ['woman', 'women'],
  ['analysis', 'analyses'],
  ['diagnosis', 'diagnoses'],
  ['quiz', 'quizzes'],
  ['hero', 'heroes'],
  ['shelf', 'shelves'],
  ['life', 'lives'],
  ...['movie', 'cookie', 'cache', 'menu', 'sku', 'api'].map((word) => [word, `${word}s`] as const),
  ...['status', 'bus', 'campus', 'bonus', 'alias'].map((word) => [word, `${word}es`] as const),
]

/** `fallback` comes first where a name could not start an identifier, or has no such word at all. */
export function wordsOf(name: string, fallback: string): Words {
  const words = name
    .replaceAll('ß', 'ss')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3 $2$4')
    .toLowerCase()
    .match(/[a-z\d]+/g)
  return words && /^[a-z]/.test(words[0]) ? words : [fallback, ...(words ?? [])]
}

function withLast(words: Words, change: (word: string) => string): Words {
  return [...words.slice(0, -1), change(words.at(-1) ?? '')]
}

export function singular(words: Words): Words {
  return withLast(words, (word) => {
    const irregular = IRREGULAR.find((forms) => forms.includes(word))
    if (irregular) return irregular[0]
    if (UNCOUNTABLE.test(word) || /(ss|us|is)$|^.?s$/.test(word)) return word
    if (/..ies$/.test(word)) return word.replace(/ies$/, 'y')
    return word.replace(/(ss|x|ch|sh)es$|s$/, '$1')
  })
}

/** It always differs from the singular, as `newsList` does. */
export function plural(words: Words): Words {
  if (UNCOUNTABLE.test(words.at(-1) ?? '')) return [...words, 'list']
  return withLast(words, (word) => {
    const irregular = IRREGULAR.find(([one]) => one === word)
    if (irregular) return irregular[1]
    if (/[^aeiou]y$/.test(word)) return word.replace(/y$/, 'ies')
    return /(s|x|z|ch|sh)$/.test(word) ? `${word}es` : `${word}s`
  })
}

export function pascalCase(words: Words): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
}

export function camelCase([first = '', ...rest]: Words): string {
  return first + pascalCase(rest)
}
