// The examples of ObjectQL's "Quickstart Guide".
import { graphql } from 'graphql'
import { createHandler as createStockHandler } from 'graphql-http/lib/use/fetch'
import {
  boolean,
  dateTime,
  enumOf,
  executor,
  float,
  fold,
  int,
  json,
  list,
  mutation,
  nullable,
  obj,
  query,
  string,
  uuid,
} from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import * as t from 'io-ts'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, assertSdl, sdlOf } from '../support/folding.js'
import { asJson } from '../support/results.js'

test('an ordinary class becomes a schema, which an executor runs', async () => {
  class Hello {
    hello({ name }: { name: string }) {
      return `hello ${name}!`
    }
  }
  const schema = fold(
    obj('HelloObjectQL', Hello).fields(() => ({
      hello: query(string, { args: { name: string } }),
    })),
  )
  assertSdl(
    schema,
    'schema { query: HelloObjectQL } type HelloObjectQL { hello(name: String!): String! }',
  )
  assert.is(new Hello().hello({ name: 'rob' }), 'hello rob!')
  const source = '{ hello(name: "rob") }'
  assert.equal(asJson(executor(schema).executeSync(source)), { data: { hello: 'hello rob!' } })
  assert.equal(asJson(await executor(schema).execute(source)), { data: { hello: 'hello rob!' } })
})

test('each kind of value has its GraphQL type', async () => {
  enum Colour {
    RED = 'red',
  }
  class Values {
    int = 1
    float = 1.5
    str = 'a'
    bool = true
    object = this
    enum = Colour.RED
    uuid = '123e4567-e89b-42d3-a456-426614174000'
    datetime = new Date(0)
    none = null
    dict = { a: 1 }
    list = [1, 'a']
  }
  const ColourType = enumOf('Colour', Colour)
  const Type = obj('Values', Values).fields(() => ({
    int: query(int),
    float: query(float),
    str: query(string),
    bool: query(boolean),
    object: query(Type),
    enum: query(ColourType),
    uuid: query(uuid),
    datetime: query(dateTime),
    none: query(t.null),
    dict: query(json),
    list: query(json),
  }))
  assert.is(
    sdlOf(fold(Type), 'Values'),
    'type Values { int: Int! float: Float! str: String! bool: Boolean! object: Values! enum: Colour! uuid: UUID! datetime: DateTime! none: Void dict: JSON! list: JSON! }',
  )
  await assertData(
    () => fold(Type),
    '{ int float str bool object { int } enum uuid datetime none dict list }',
    { ...new Values(), object: { int: 1 }, enum: 'RED', datetime: '1970-01-01T00:00:00.000Z' },
  )
})

test('add_user becomes addUser', async () => {
  class Root {
    add_user() {
      return 'added'
    }
  }
  const Type = obj('Root', Root).fields(() => ({ add_user: mutation(string) }))
  assert.is(sdlOf(fold(Type), 'RootMutable'), 'type RootMutable { addUser: String! }')
  await assertData(() => fold(Type), 'mutation { addUser }', { addUser: 'added' })
})

test('one class gives the query type and the mutation type', async () => {
  class Example {
    example_query_field() {
      return 'query complete'
    }
    example_mutable_field() {
      return 'mutation complete'
    }
  }
  const Type = obj('Example', Example).fields(() => ({
    example_query_field: query(string),
    example_mutable_field: mutation(string),
  }))
  assertSdl(
    fold(Type),
    `schema { query: Example mutation: ExampleMutable }
    type Example { exampleQueryField: String! }
    type ExampleMutable { exampleMutableField: String! }`,
  )
  await assertData(() => fold(Type), '{ exampleQueryField }', {
    exampleQueryField: 'query complete',
  })
  await assertData(() => fold(Type), 'mutation { exampleMutableField }', {
    exampleMutableField: 'mutation complete',
  })
})

test('lists and nullable types', async () => {
  class Example {
    example_list() {
      return ['hello', 'world']
    }
    example_nullable(): string | null {
      return null
    }
  }
  const Type = obj('ExampleModifiers', Example).fields(() => ({
    example_list: query(list(string)),
    example_nullable: query(nullable(string)),
  }))
  assertSdl(
    fold(Type),
    `schema { query: ExampleModifiers }
    type ExampleModifiers { exampleList: [String]! exampleNullable: String }`,
  )
  await assertData(() => fold(Type), '{ exampleList exampleNullable }', {
    exampleList: ['hello', 'world'],
    exampleNullable: null,
  })
})

test('a folder holds folders', async () => {
  class Folder {
    constructor(
      readonly name: string,
      readonly children: Folder[] = [],
    ) {}
  }
  const Type = obj('Folder', Folder).fields(() => ({
    name: query(string),
    children: query(list(Type)),
  }))
  const schema = fold(Type, { rootValue: new Folder('/', [new Folder('a', [new Folder('b')])]) })
  assertSdl(schema, 'schema { query: Folder } type Folder { name: String! children: [Folder]! }')
  await assertData(() => schema, '{ name children { name children { name } } }', {
    name: '/',
    children: [{ name: 'a', children: [{ name: 'b' }] }],
  })
})

test('a comments system', async () => {
  class User {
    id = 1
    name = 'Tom'
  }
  class Comment {
    message = 'Hi'
    author = new User()
  }
  class MainController {
    users() {
      return [new User()]
    }
    comments() {
      return [new Comment()]
    }
  }
  const UserType = obj('User', User).fields(() => ({ id: query(int), name: query(string) }))
  const CommentType = obj('Comment', Comment).fields(() => ({
    message: query(string),
    author: query(UserType),
  }))
  const Type = obj('MainController', MainController).fields(() => ({
    users: query(list(UserType)),
    comments: query(list(CommentType)),
  }))
  assertSdl(
    fold(Type),
    `schema { query: MainController }
    type MainController { users: [User]! comments: [Comment]! }
    type User { id: Int! name: String! }
    type Comment { message: String! author: User! }`,
  )
  await assertData(() => fold(Type), '{ users { id } comments { message author { name } } }', {
    users: [{ id: 1 }],
    comments: [{ message: 'Hi', author: { name: 'Tom' } }],
  })
})

test("the schema is served by our handler and by others', with or without a root value", async () => {
  class HelloWorld {
    hello() {
      return 'Hello World!'
    }
  }
  const schema = fold(obj('HelloWorld', HelloWorld).fields(() => ({ hello: query(string) })))
  assertSdl(schema, 'schema { query: HelloWorld } type HelloWorld { hello: String! }')
  const expected = { data: { hello: 'Hello World!' } }
  for (const handle of [createHandler(schema), createStockHandler({ schema })]) {
    const response = await handle(
      new Request('http://localhost/graphql', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ query: '{ hello }' }),
      }),
    )
    assert.equal(await response.json(), expected)
  }
  assert.equal(
    asJson(await graphql({ schema, source: '{ hello }', rootValue: new HelloWorld() })),
    expected,
  )
})

test.run()
