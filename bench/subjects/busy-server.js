// What a server has been through before an operation of ours is measured.
import { isObjectType } from 'graphql'
import { executor, fold, int, list, obj, query, string } from '../../dist/index.js'
import { github } from './github.js'

const OPERATIONS = 300
/** For types that have fewer than eight fields. */
const USUAL = ['id', 'url', 'name', 'title', 'body', 'state', 'createdAt', 'updatedAt']
const ROWS = 100
/** 6,000 objects for each selection, which is three times what makes one hot. */
const RUNS = 60

/** An operation of ten fields on rows that have the names of one of GitHub's types. */
function operationOn(type) {
  const keys = [...new Set([...Object.keys(type.getFields()), ...USUAL])].slice(0, USUAL.length)
  const Row = obj(type.name).fields(() => ({
    ...Object.fromEntries(keys.map((key) => [key, query(string)])),
    again: query(Row, { resolve: async (source) => source }),
    plus: query(int, {
      args: { n: int },
      resolve: (_, { n }) => n + 1,
      middleware: [(next) => next()],
    }),
  }))
  const rows = Array.from({ length: ROWS }, () => Object.fromEntries(keys.map((key) => [key, key])))
  const root = `all${type.name}`
  return {
    root,
    keys,
    field: query(list(Row), { resolve: () => rows }),
    source: `{ ${root} { ${keys.join(' ')} plus(n: 1) again { __typename } } }`,
  }
}

/** One small request whose 250 aliases, in 25 selections, each complete 3,000 objects. */
function manyAliases({ root, keys: [key] }) {
  const repeat = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join(' ')
  const selection = (one) => `s${one}: again { ${repeat(10, (n) => `a${one}_${n}: ${key}`)} }`
  return `{ ${repeat(30, (n) => `r${n}: ${root} { ...F }`)} }
    fragment F on ${root.slice('all'.length)} { ${repeat(25, selection)} }`
}

/**
 * Makes 300 operations hot, and answers a client who tries to do the same with aliases. The engine's
 * shared caches then know too many shapes to be quick. The executor is returned, to be kept alive.
 */
export async function keepBusy(options) {
  const operations = Object.values(github.getTypeMap())
    .filter((type) => isObjectType(type) && !type.name.startsWith('__'))
    .slice(0, OPERATIONS)
    .map(operationOn)
  const Root = obj('Root').fields(() =>
    Object.fromEntries(operations.map(({ root, field }) => [root, field])),
  )
  const api = executor(fold(Root), options)
  const sources = operations.map(({ source }) => source)
  for (const source of [manyAliases(operations[0]), ...new Array(RUNS).fill(sources).flat()]) {
    const { errors } = await api.execute(source)
    if (errors) throw errors[0]
  }
  return api
}
