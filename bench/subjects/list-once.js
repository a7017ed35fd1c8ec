// Runs the list query, and prints its warm time and its first run's memory. Parameter: count of rows.
import assert from 'node:assert/strict'
import { executor } from '../../dist/index.js'
import { median } from '../support/measure.js'
import { blogSchema } from './blog.js'
import { LIST_QUERY } from './blog-data.js'

const rows = Number(process.argv[2])
const { executeSync } = executor(blogSchema(rows))

const before = process.memoryUsage().heapUsed
const { data } = executeSync(LIST_QUERY)
const megabytes = (process.memoryUsage().heapUsed - before) / 2 ** 20
assert.equal(data.posts.length, rows)

const times = Array.from({ length: 2_000_000 / rows }, () => {
  const start = performance.now()
  executeSync(LIST_QUERY)
  return performance.now() - start
})
console.log(JSON.stringify({ milliseconds: median(times), megabytes }))
