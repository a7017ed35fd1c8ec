/** The texts of an array's items, in any number of dimensions. */
export type Texts = string | null | Texts[]

export function mapTexts<Item>(texts: Texts, map: (text: string) => Item): unknown {
  if (texts === null) return null
  return typeof texts === 'string' ? map(texts) : texts.map((each) => mapTexts(each, map))
}

/** Reads `{{1,NULL},{"a\"b",c}}`. Bounds in front of it, as in `[0:1]={…}`, are dropped. */
export function parseArray(literal: string): Texts {
  const open: Texts[][] = [[]]
  let at = literal.indexOf('{')

  function quoted(): string {
    const start = ++at
    while (at < literal.length && literal[at] !== '"') at += literal[at] === '\\' ? 2 : 1
    return literal.slice(start, at++).replace(/\\(.)/gs, '$1')
  }

  function bare(): string | null {
    const start = at
    while (at < literal.length && literal[at] !== ',' && literal[at] !== '}') at++
    const text = literal.slice(start, at)
    return text === 'NULL' ? null : text
  }

  while (at < literal.length) {
    const letter = literal[at]
    if (letter === '{') open.push([])
    else if (letter === '}') open.at(-2)?.push(open.pop() as Texts[])
    else if (letter !== ',') {
      open.at(-1)?.push(letter === '"' ? quoted() : bare())
      continue
    }
    at++
  }
  return open[0]?.[0] ?? []
}

/** The literal of an array, which every driver passes on as it is. */
export function arrayLiteralOf(texts: Texts): string {
  if (texts === null) return 'NULL'
  if (typeof texts !== 'string') return `{${texts.map(arrayLiteralOf).join(',')}}`
  const isBare = /^[\w.:+-]+$/.test(texts) && !/^null$/i.test(texts)
  return isBare ? texts : `"${texts.replace(/["\\]/g, '\\$&')}"`
}
