import { wrapped } from '../text.js'

// Lays source out in lines of at most 100 columns, where its names allow.

const WIDTH = 100

/**
 * `tall` has an item on each line. The others stay on one line while they fit. Then `plain` turns
 * tall, `packed` fills its lines, and `arrow` moves its one item to the next line.
 */
type Layout = 'plain' | 'tall' | 'packed' | 'arrow'

interface Group {
  readonly open: string
  readonly items: readonly Code[]
  readonly close: string
  readonly layout: Layout
}

export type Code = string | Group

/** Items with commas between them. Those that are not code are left out. */
export function group(
  open: string,
  items: readonly (Code | false | undefined)[],
  close: string,
  layout: Layout = 'plain',
): Code {
  return {
    open,
    items: items.filter((item) => item !== false && item !== undefined),
    close,
    layout,
  }
}

/** A call whose last argument is an object of options, which is left out when there are none. */
export function callWith(start: string, options: readonly (Code | false | undefined)[]): Code {
  return options.some(Boolean) ? group(`${start}, {`, options, '})') : `${start})`
}

export function arrow(start: string, body: Code, close = ''): Code {
  return group(`${start} =>`, [body], close, 'arrow')
}

function flat(code: Code): string {
  if (typeof code === 'string') return code
  const { open, items, close } = code
  const text = items.map(flat).join(', ')
  if (code.layout === 'arrow') return `${open} ${text}${close}`
  return open.endsWith('{') ? `${open} ${text} ${close}` : open + text + close
}

export function fits(line: string): boolean {
  return line.length <= WIDTH
}

function packed(items: readonly Code[], indent: string): string[] {
  const lines: string[] = []
  for (const item of items.map(flat)) {
    const longer = lines.length ? `${lines.at(-1)} ${item},` : undefined
    if (longer && fits(longer)) lines[lines.length - 1] = longer
    else lines.push(`${indent}${item},`)
  }
  return lines
}

export function print(code: Code, indent = '', end = ''): string {
  const line = indent + flat(code) + end
  if (typeof code === 'string' || (code.layout !== 'tall' && fits(line))) return line
  const inner = `${indent}  `
  const lines =
    code.layout === 'packed'
      ? packed(code.items, inner)
      : code.items.map((item) => print(item, inner, ','))
  // Only the body of an arrow has no closing mark, and its comma is the one that ends it.
  return [indent + code.open, ...lines, ...(code.close ? [indent + code.close + end] : [])].join(
    '\n',
  )
}

export function comment(text: string): string {
  return wrapped(text)
    .map((line) => `// ${line}`)
    .join('\n')
}

/** A file of paragraphs, each of some statements. */
export function fileOf(...paragraphs: readonly (readonly (Code | false | undefined)[])[]): string {
  const texts = paragraphs.map((codes) =>
    codes.flatMap((code) => (code ? print(code) : [])).join('\n'),
  )
  return `${texts.filter(Boolean).join('\n\n')}\n`
}
