import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { run, tool } from './support/commands.js'
import { install, snapshot, tarball } from './support/projects.js'

function node(...args: string[]) {
  return run(dirname(tarball()), [process.execPath, ...args])
}

function assertLoads(folder: string) {
  const answer = { data: { numbers: { edges: [{ node: 1 }] }, post: { likes: { value: 2 } } } }
  assert.equal(JSON.parse(run(folder, [process.execPath, 'load.js'])), {
    import: [answer, answer],
    require: [answer, answer],
  })
}

test('publint has no error or warning', () => {
  node(tool('publint/src/cli.js'), 'run', tarball(), '--strict')
})

test('Are the Types Wrong finds no problem', () => {
  const report = node(
    tool('@arethetypeswrong/cli/dist/index.js'),
    tarball(),
    '--no-definitely-typed',
  )
  assert.match(report, 'No problems found')
})

test('the tarball holds the build and the manual, and nothing else', () => {
  const paths = run('.', ['tar', '-tzf', tarball()]).trim().split('\n')
  const tops = new Set(paths.map((path) => path.split('/')[1]))
  assert.equal([...tops].sort(), ['LICENSE', 'README.md', 'dist', 'docs', 'package.json'])
})

test('import and require work from the tarball alone', () => {
  assertLoads(install('from-tarball', tarball()))
})

test('import and require work from a git URL', () => {
  const repository = snapshot('repository')
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@localhost']
  run(repository, ['git', 'init'])
  run(repository, ['git', 'add', '.'])
  run(repository, ['git', ...author, 'commit', '--no-gpg-sign', '--message', 'Snapshot'])
  assertLoads(install('from-git', `git+${pathToFileURL(repository)}`))
})

test.run()
