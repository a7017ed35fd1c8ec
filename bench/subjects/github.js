// GitHub's schema, as a large one to introspect, and for the names of many different operations.
import { readFileSync } from 'node:fs'
import { buildSchema } from 'graphql'

const FILE = new URL('../../node_modules/@octokit/graphql-schema/schema.graphql', import.meta.url)

export const github = buildSchema(readFileSync(FILE, 'utf8'), { assumeValid: true })
