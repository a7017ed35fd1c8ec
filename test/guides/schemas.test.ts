// The examples of ObjectQL's "Building Schemas" guide.
import {
  abstractOf,
  type Ctx,
  fold,
  int,
  interfaceOf,
  list,
  mutation,
  obj,
  query,
  string,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, assertSdl, problemsOf } from '../support/folding.js'

test('types are discovered from the root', async () => {
  class Human {
    name() {
      return 'Tom'
    }
  }
  class Root {
    hello_world() {
      return 'Hello world!'
    }
    a_person() {
      return new Human()
    }
  }
  const HumanType = obj('Human', Human).fields(() => ({ name: query(string) }))
  const RootType = obj('Root', Root).fields(() => ({
    hello_world: query(string),
    a_person: query(HumanType),
  }))
  assertSdl(
    fold(RootType),
    `schema { query: Root }
    type Root { helloWorld: String! aPerson: Human! }
    type Human { name: String! }`,
  )
  await assertData(() => fold(RootType), '{ helloWorld aPerson { name } }', {
    helloWorld: 'Hello world!',
    aPerson: { name: 'Tom' },
  })
})

test('the root value is made by the constructor, or given', async () => {
  class Root {
    constructor(readonly origin = 'default') {}
  }
  const RootType = obj('Root', Root).fields(() => ({ origin: query(string) }))
  await assertData(() => fold(RootType), '{ origin }', { origin: 'default' })
  await assertData(() => fold(RootType, { rootValue: new Root('custom') }), '{ origin }', {
    origin: 'custom',
  })
})

test('an undescribed method is hidden, and can still be called', async () => {
  class Example {
    hello({ name }: { name: string }) {
      return this.hidden_hello(name)
    }
    hidden_hello(name: string) {
      return `hello ${name}!`
    }
  }
  const Type = obj('ExampleQueryDecorator', Example).fields(() => ({
    hello: query(string, { args: { name: string } }),
  }))
  assertSdl(
    fold(Type),
    `schema { query: ExampleQueryDecorator }
    type ExampleQueryDecorator { hello(name: String!): String! }`,
  )
  await assertData(() => fold(Type), '{ hello(name: "rob") }', { hello: 'hello rob!' })
})

class Animal {
  name() {
    return 'John Doe'
  }
}
const AnimalType = interfaceOf('Animal', Animal).fields(() => ({ name: query(string) }))

test('implementers share the fields of an interface, and inherit its methods', async () => {
  class Human extends Animal {
    override name() {
      return 'Thomas'
    }
    social_security_number() {
      return '111-11-1111'
    }
  }
  class Dog extends Animal {
    override name() {
      return 'Spot'
    }
    favourite_toy() {
      return 'Ball'
    }
  }
  class Stray extends Animal {}
  const types = [
    obj('Human', Human)
      .implements(AnimalType)
      .fields(() => ({ social_security_number: query(string) })),
    obj('Dog', Dog)
      .implements(AnimalType)
      .fields(() => ({ favourite_toy: query(string) })),
    obj('Stray', Stray)
      .implements(AnimalType)
      .fields(() => ({})),
  ]
  const Root = obj('Query').fields(() => ({
    animals: query(list(AnimalType), { resolve: () => [new Human(), new Dog(), new Stray()] }),
  }))
  assertSdl(
    fold(Root, { types }),
    `type Query { animals: [Animal]! }
    interface Animal { name: String! }
    type Human implements Animal { name: String! socialSecurityNumber: String! }
    type Dog implements Animal { name: String! favouriteToy: String! }
    type Stray implements Animal { name: String! }`,
  )
  await assertData(
    () => fold(Root, { types }),
    '{ animals { name ... on Human { socialSecurityNumber } ... on Dog { favouriteToy } } }',
    {
      animals: [
        { name: 'Thomas', socialSecurityNumber: '111-11-1111' },
        { name: 'Spot', favouriteToy: 'Ball' },
        { name: 'John Doe' },
      ],
    },
  )
})

test("Dog.name cannot add a required argument to the interface's field", () => {
  const Dog = obj('Dog', Animal)
    .implements(AnimalType)
    .fields(() => ({ name: query(string, { args: { name: string } }) }))
  assert.equal(problemsOf(Dog), [
    'Dog.name: does not fit Animal.name: make the further argument "name" optional, or give it a default.',
  ])
})

test('abstract classes give their fields and are no types', async () => {
  class Being {
    age() {
      return 25
    }
  }
  class Human extends Being {
    social_security_number() {
      return '111-11-1111'
    }
  }
  class Student extends Human {
    college() {
      return 'Exeter'
    }
  }
  const BeingFields = abstractOf(Being).fields(() => ({ age: query(int) }))
  const HumanFields = abstractOf(Human)
    .extends(BeingFields)
    .fields(() => ({ social_security_number: query(string) }))
  const StudentType = obj('Student', Student)
    .extends(HumanFields)
    .fields(() => ({ college: query(string) }))
  assertSdl(
    fold(StudentType),
    `schema { query: Student }
    type Student { age: Int! socialSecurityNumber: String! college: String! }`,
  )
  await assertData(() => fold(StudentType), '{ age socialSecurityNumber college }', {
    age: 25,
    socialSecurityNumber: '111-11-1111',
    college: 'Exeter',
  })
})

test("a field's metadata is read while it resolves", async () => {
  const meta = { custom_dict_key: { hello: 'here is custom metadata' }, custom_value_key: 42 }
  class Hello {
    hello(_: { name: string }, ctx: Ctx) {
      assert.equal(ctx.meta, meta)
      return 'hey'
    }
  }
  const Type = obj('Hello', Hello).fields(() => ({
    hello: query(string, { args: { name: string }, meta }),
  }))
  assertSdl(fold(Type), 'schema { query: Hello } type Hello { hello(name: String!): String! }')
  await assertData(() => fold(Type), '{ hello(name: "rob") }', { hello: 'hey' })
})

test('one root is filtered into Query and Mutable types', async () => {
  class User {
    name = 'Tom'
    update_name() {
      this.name = 'Rob'
      return this
    }
  }
  class Post {
    likes = 0
    constructor(
      readonly message: string,
      readonly author: User,
    ) {}
    like() {
      this.likes++
      return this
    }
  }
  class Root {
    me = new User()
    posts = [new Post('Hello', this.me)]
    post_count() {
      return this.posts.length
    }
  }
  const UserType = obj('User', User).fields(() => ({
    name: query(string),
    update_name: mutation(UserType),
  }))
  const PostType = obj('Post', Post).fields(() => ({
    like: mutation(PostType),
    message: query(string),
    likes: query(int),
    author: query(UserType),
  }))
  const RootType = obj('Root', Root).fields(() => ({
    posts: query(list(PostType)),
    post_count: query(int),
    me: query(UserType),
  }))
  assertSdl(
    fold(RootType),
    `schema { query: Root mutation: RootMutable }
    type Root { posts: [Post]! postCount: Int! me: User! }
    type Post { message: String! likes: Int! author: User! }
    type User { name: String! }
    type RootMutable { posts: [PostMutable]! me: UserMutable! }
    type PostMutable { like: Post! author: UserMutable! }
    type UserMutable { updateName: User! }`,
  )
  await assertData(() => fold(RootType), '{ postCount me { name } posts { message likes } }', {
    postCount: 1,
    me: { name: 'Tom' },
    posts: [{ message: 'Hello', likes: 0 }],
  })
  await assertData(
    () => fold(RootType),
    'mutation { me { updateName { name } } posts { like { likes author { name } } } }',
    {
      me: { updateName: { name: 'Rob' } },
      posts: [{ like: { likes: 1, author: { name: 'Rob' } } }],
    },
  )
})

test.run()
