// Runs the list query, and prints its warm time and its first run's memory.
// Parameters: the executor, and the count of rows.
import assert from 'node:assert/strict'
import { execute as executeByGraphQL, parse } from 'graphql'
import { execute } from '../../dist/index.js'
import { median } from '../support/measure.js'
import { blogSchema } from './blog.js'
import { LIST_QUERY } from './blog-data.js'

const [run, totalRows] = process.argv[2] === 'Ours' ? [execute, 2e6] : [executeByGraphQL, 3e5]
const rows = Number(process.argv[3])
const args = { schema: blogSchema(rows), document: parse(LIST_QUERY) }

const before = process.memoryUsage().heapUsed
assert.equal(run(args).data.posts.length, rows)
const megabytes = (process.memoryUsage().heapUsed - before) / 2 ** 20

const times = Array.from({ length: totalRows / rows }, () => {
  const start = performance.now()
  run(args)
  return performance.now() - start
})
console.log(JSON.stringify({ milliseconds: median(times), megabytes }))
