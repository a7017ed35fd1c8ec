// What refill.test.ts builds and runs. It prints the outcome of the scenario that it is given.
import { parse } from 'graphql'
import { execute, executor, fold, list, obj, query, string } from 'graphql-twofold'
import { compiledOf } from '../../src/execute/plan/document.js'
import { HOT } from '../../src/execute/plan/selection.js'
import { MOST_LINKS } from '../../src/execute/run/hot/sharing.js'

const Row = obj('Row').fields(() => ({ text: query(string) }))
const schema = fold(obj('Root').fields(() => ({ rows: query(list(Row)) })))
const api = executor(schema)

const repeat = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join(' ')
const rowsAs = (name, fields) => `${name}: rows { ${repeat(fields, (n) => `${name}_${n}: text`)} }`

function run(source, rows) {
  const { data, errors } = api.executeSync(`{ ${source} }`, { rootValue: { rows } })
  if (errors) throw errors[0]
  return data
}

const MANY = new Array(HOT).fill({ text: 'a' })
const heat = (source) => run(source, MANY)

/** For each field, the place from which its member is read: a literal's, or the general loop. */
function readers(source) {
  const row = {
    get text() {
      const caller = new Error().stack.split('\n')[2]
      return /runField/.test(caller) ? 'the general loop' : caller
    },
  }
  return Object.values(run(source, [row])).flatMap(([fields]) => Object.values(fields))
}

const isChained = (source) => readers(source)[0] !== 'the general loop'

/** Heats a selection by hand, since 2,000 objects for each of hundreds would take too long. */
function heatQuickly(source) {
  const args = { schema, document: parse(`{ ${source} }`), rootValue: { rows: [MANY[0]] } }
  execute(args)
  for (const each of compiledOf(schema, args.document).selections.values()) each.objectsUntilHot = 1
  execute(args)
}

const SCENARIOS = {
  crowded() {
    const [busy, idle] = [rowsAs('busy', 2), rowsAs('idle', 2)]
    heat(busy)
    heat(idle)
    for (let n = 0; n < (1.1 * MOST_LINKS) / 32; n++) {
      heatQuickly(rowsAs(`s${n}`, 31))
      if (n % 100 === 0) readers(busy)
    }
    const after = { busy: isChained(busy), idle: isChained(idle) }
    heat(idle)
    return { ...after, idleLater: isChained(idle) }
  },
  afterOthers() {
    const sources = Array.from({ length: 30 }, (_, n) => rowsAs(`s${n}`, 10))
    sources.forEach(heat)
    return { first: readers(sources[0])[0], last: readers(sources.at(-1))[0] }
  },
  manyAliases() {
    const source = repeat(25, (n) => rowsAs(`s${n}`, 10))
    heat(source)
    const all = readers(source)
    return {
      chained: all.filter((each) => each !== 'the general loop').length / 10,
      of: all.length / 10,
    }
  },
}

console.log(JSON.stringify(SCENARIOS[process.argv[2]]()))
