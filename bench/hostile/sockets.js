// The costliest of posts.js on a socket, where graphql-ws reads and writes the messages, and events.
import { CASES as ALL, everywhere, levels } from './posts.js'

export { schema } from './posts.js'

const SAME = [
  'A million plain fields',
  'A million rejections',
  'A million dates',
  '50 million control characters',
  '20,000 bad items, for each post',
  'Blank lines, then failing fields',
]

const eventOf = (query) => [{ query: `subscription { changed ${query} }` }]

export const CASES = {
  ...Object.fromEntries(SAME.map((name) => [name, ALL[name]])),
  'An event of a million async fields': () => eventOf(everywhere('later')),
  'An event of seven levels of lists': () => eventOf(levels('batched')),
  'Variables nested 400,000 deep': () => [
    `{"query":"{ __typename }","variables":{"a":${'['.repeat(400_000)}${']'.repeat(400_000)}}}`,
  ],
  'A message of 300,000 unused values': () => [
    { query: '{ __typename }', extensions: { a: new Array(300_000).fill({}) } },
  ],
}
