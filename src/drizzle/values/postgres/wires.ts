import { mapTexts, parseArray, type Texts } from './arrays.js'
import { binaryItems, coordinatesText, doubleText, intervalText, realText } from './binary.js'
import { momentText } from './moments.js'

/**
 * How values of a type travel as text that no driver parses and no setting changes. What arrives
 * becomes the text that PostgreSQL writes under its default settings.
 */
export interface Wire {
  readonly select: (value: string, inJson: boolean) => string
  readonly text: (given: string) => string
  readonly selectArray: (value: string) => string
  readonly texts: (given: string) => Texts
}

export const PLAIN: Wire = {
  select: (value) => `${value}::text`,
  text: (given) => given,
  selectArray: (value) => `${value}::text`,
  texts: parseArray,
}

/** `DateStyle` does not reach into JSON. */
export const MOMENT: Wire = {
  select: (value, inJson) => (inJson ? value : `to_json(${value})::text`),
  text: (given) => momentText(given[0] === '"' ? given.slice(1, -1) : given),
  selectArray: (value) => `to_json(${value})::text`,
  texts: (given) => mapTexts(JSON.parse(given), momentText) as Texts,
}

/** For the types whose text depends on `extra_float_digits`, `IntervalStyle` or `bytea_output`. */
function binary(send: string, text: (hex: string) => string): Wire {
  return {
    select: (value) => `encode(${send}(${value}), 'hex')`,
    text,
    selectArray: (value) => `encode(array_send(${value}), 'hex')`,
    texts: (given) => mapTexts(binaryItems(given), text) as Texts,
  }
}

const BY_SQL_TYPE: readonly (readonly [RegExp, Wire])[] = [
  [/^(date|timestamp(tz| with(out)? time zone)?)$/, MOMENT],
  [/^(real|float4)$/, binary('float8send', realText)],
  [/^(double precision|float8)$/, binary('float8send', doubleText)],
  [/^interval( [a-z ]+)?$/, binary('interval_send', intervalText)],
  [/^bytea$/, binary('byteasend', (hex) => `\\x${hex}`)],
  [/^point$/, binary('point_send', (hex) => `(${coordinatesText(hex)})`)],
  [/^line$/, binary('line_send', (hex) => `{${coordinatesText(hex)}}`)],
]

export function wireOf(sqlType: string): Wire {
  return BY_SQL_TYPE.find(([pattern]) => pattern.test(sqlType))?.[1] ?? PLAIN
}
