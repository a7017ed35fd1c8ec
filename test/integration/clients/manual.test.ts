// Follows docs/guide.md and then docs/clients.md in one project, so the tests depend on their order.
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { blocksOf, follow, patched } from './support/pages.js'
import { createProject } from './support/project.js'

const test = suite('the manual')

const probe = createServer().listen(0, '127.0.0.1')
await once(probe, 'listening')
const { port } = probe.address() as AddressInfo
await once(probe.close(), 'close')

const project = createProject()
test.after(project.remove)

const clients = blocksOf('clients.md', port)
const COMMIT = 'git add schema.graphql; git -c user.name=test -c user.email= commit -qm schema'

test('the guide works, step by step', () => follow(blocksOf('guide.md', port), project))

test('so do the recipes for the tools', async () => {
  await project.run(`git init -q; ${COMMIT}; git update-ref refs/remotes/origin/main HEAD`)
  await follow(clients, project)
})

test('both tools make a wrong variable, and a field of the other result, compile errors', async () => {
  for (const [file, right, wrong] of [
    ['client.ts', '{ show, seats: 2 }', "{ show, seats: '2' }"],
    ['client.ts', 'result.available', 'result.title'],
    ['app.ts', '{ show: 2 }', "{ show: '2' }"],
    ['app.ts', 'result.title', 'result.available'],
  ]) {
    project.write(file, project.read(file).replace(right, wrong))
  }
  const { stdout } = await project.start('npx tsc').ended
  const errors = [...stdout.matchAll(/^(\S+)\(.*error (TS\d+)/gm)].map(([, ...parts]) => parts)
  assert.equal(errors, [
    ['app.ts', 'TS2322'],
    ['app.ts', 'TS2339'],
    ['client.ts', 'TS2322'],
    ['client.ts', 'TS2339'],
  ])
})

test('the check for CI fails on a stale file, and on a twin that has gone', async () => {
  const check = clients.find(({ body }) => body.includes('graphql-inspector diff'))?.body as string
  const readOnly =
    '-  show: Shows.lookup(ShowType),\n+  show: Shows.lookup(ShowType, { readOnly: true }),\n'
  project.write('schema.ts', patched(project.read('schema.ts'), readOnly))

  const stale = await project.start(check).ended
  assert.is(stale.code, 1)
  assert.match(stale.all, '-type ShowMutable')

  await project.run(COMMIT)
  const breaking = await project.start(check).ended
  assert.is(breaking.code, 1)
  assert.match(breaking.all, /ShowMutable.* was removed/)
})

test.run()
