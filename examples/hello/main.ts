import { executor, fold, obj, query, string } from 'graphql-twofold'

class Root {
  hello({ name }: { name: string }): string {
    return `Hello, ${name}!`
  }
}

const RootType = obj('Root', Root).fields(() => ({
  hello: query(string, { args: { name: string } }),
}))

const result = await executor(fold(RootType)).execute('{ hello(name: "world") }')
console.log(JSON.stringify(result))
