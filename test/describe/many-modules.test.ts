import {
  abstractOf,
  eitherOf,
  fold,
  int,
  left,
  mutation,
  obj,
  query,
  right,
  string,
} from 'graphql-twofold'
import { arrayPage, connectionArgs, connectionOf, edgeOf } from 'graphql-twofold/relay'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, problemsOf } from '../support/folding.js'

test('eitherOf takes thunks of types that are defined later', () => {
  const One = eitherOf(
    'One',
    () => Gone,
    () => Film,
  )
  const Several = eitherOf(
    'Several',
    () => [Gone, Late],
    () => Film,
  )
  const Gone = obj('Gone').fields(() => ({ since: query(int) }))
  const Late = obj('Late').fields(() => ({ days: query(int) }))
  const Film = obj('Film').fields(() => ({ title: query(string) }))
  const Root = obj('Root').fields(() => ({
    one: query(One, { resolve: () => right({}) }),
    several: query(Several, { resolve: () => left({ __typename: 'Late' }) }),
    none: query(One, { resolve: () => left({}) }),
  }))
  assert.match(
    problemsOf(Root, { types: [eitherOf('Empty', () => [], Film)] })[0],
    'needs an error type',
  )
  return assertData(
    () => fold(Root),
    '{ one { __typename } several { __typename } none { __typename } }',
    {
      one: { __typename: 'Film' },
      several: { __typename: 'Late' },
      none: { __typename: 'Gone' },
    },
  )
})

const Post = obj('Post').fields(() => ({ id: query(int) }))

test('edgeOf is the edge type of the connection with the same options', async () => {
  const edge = abstractOf().fields(() => ({ rank: query(int, { resolve: () => 1 }) }))
  for (const [options, name] of [
    [undefined, 'PostEdge'],
    [{ name: 'Feed', edge, totalCount: true }, 'FeedEdge'],
  ]) {
    const Root = obj('Root').fields(() => ({
      posts: query(connectionOf(Post, options), {
        args: connectionArgs,
        resolve: (_, args) => arrayPage([{ id: 1 }], args),
      }),
      add: mutation(edgeOf(Post, options), { resolve: () => ({ node: { id: 2 }, cursor: 'c' }) }),
    }))
    await assertData(() => fold(Root), 'mutation { add { __typename cursor node { id } } }', {
      add: { __typename: name, cursor: 'c', node: { id: 2 } },
    })
  }
})

test('two connections of one type with different options are advised a name', () => {
  const edge = abstractOf().fields(() => ({ rank: query(int) }))
  for (const options of [{ totalCount: true }, { edge }]) {
    const problems = problemsOf(
      obj('Root').fields(() => ({
        a: query(connectionOf(Post)),
        b: query(connectionOf(Post, options)),
      })),
    )
    assert.ok(problems.length)
    for (const problem of problems)
      assert.match(problem, /\. Give connectionOf the option name[^.]*\.$/)
  }
})

test('a clash between two abstractOf says which they are', () => {
  const Dated = abstractOf().fields(() => ({ at: query(int), by: query(string) }))
  const Placed = abstractOf().fields(() => ({ at: query(string), floor: query(int) }))
  assert.equal(
    problemsOf(
      obj('Root')
        .extends(Dated, Post, Placed)
        .fields(() => ({})),
    ),
    [
      'Root.at: the abstractOf with { at, by } from parent 1 and the abstractOf with { at, floor } from parent 3 define it differently. Override it in Root.',
    ],
  )
})

test('only a thunk that read something too early is told to wait for the modules', () => {
  const adviceFor = (thunk) => problemsOf(obj('Root').fields(thunk))[0].split('".').at(-1)
  const exports = {}
  assert.is(
    adviceFor(() => ({ a: query(exports.later.Type) })),
    ' Call fold once every module has loaded.',
  )
  assert.is(
    adviceFor(() => ({ a: query(connectionOf(Post, { nam: 'X' })) })),
    '',
  )
  assert.is(
    adviceFor(() => ({ a: query(misspelt) })),
    '',
  )
})

test.run()
