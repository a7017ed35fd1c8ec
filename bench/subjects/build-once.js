// Builds and validates one schema, and prints what that took. Parameters: style, count of types.
import { createHash } from 'node:crypto'
import { assertValidSchema, lexicographicSortSchema, printSchema } from 'graphql'
import { STYLES } from './wide-schema.js'

const [style, count] = process.argv.slice(2)
const { load, build } = STYLES[style]

const started = performance.now()
const library = await load()
const loaded = performance.now()
const memoryBefore = process.resourceUsage().maxRSS
const schema = build(library, Number(count))
assertValidSchema(schema)
const built = performance.now()
const megabytes = (process.resourceUsage().maxRSS - memoryBefore) / 1024

const sdl = printSchema(lexicographicSortSchema(schema))
const digest = createHash('sha256').update(sdl).digest('hex')
console.log(
  JSON.stringify({ load: loaded - started, milliseconds: built - loaded, megabytes, digest }),
)
