// Trusted documents, from manifests that the real tools write.
import { pathToFileURL } from 'node:url'
import { gql } from '@urql/core'
import { printSdl } from 'graphql-twofold'
import { trustedDocuments } from 'graphql-twofold/http'
import Relay from 'relay-runtime'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { type Blog, blogSchema, SERVERS, withBlog } from './support/blog.js'
import { PERSISTING } from './support/persisting.js'
import { createProject } from './support/project.js'

const test = suite('manifests')

const project = createProject()
test.after(project.remove)

const load = (file: string) => import(pathToFileURL(project.pathOf(file)).href)
const onlyFrom = (file: string) => ({
  documents: trustedDocuments(JSON.parse(project.read(file)), { only: true }),
})

// Relay wants each name to start with that of its file.
const OPERATIONS = [
  'query appLikesQuery($id: ID!) { post(id: $id) { id likes comments { id text } } }',
  'mutation appLikeMutation($id: ID!) { post(id: $id) { like { id likes } } }',
]

/** The output folder of each way to run GraphQL Code Generator. */
const CODEGEN = ['plain', 'typenames']

test('the tools write their manifests', async () => {
  for (const name of ['@graphql-codegen/cli', '@graphql-codegen/client-preset', 'relay-compiler']) {
    project.install(name)
  }
  project.write('package.json', '{ "type": "module" }')
  project.write('schema.graphql', printSdl(blogSchema()))
  project.write('src/app.js', OPERATIONS.map((text) => `graphql\`${text}\`\n`).join(''))
  project.write('operations.graphql', OPERATIONS.join('\n'))
  project.write(
    'codegen.ts',
    `import { addTypenameSelectionDocumentTransform } from '@graphql-codegen/client-preset'
    const plain = { preset: 'client', presetConfig: { persistedDocuments: true }, config: { useTypeImports: true } }
    export default {
      schema: 'schema.graphql',
      documents: 'operations.graphql',
      generates: {
        'plain/': plain,
        'typenames/': { ...plain, documentTransforms: [addTypenameSelectionDocumentTransform] },
      },
    }`,
  )
  const relay = {
    src: 'src',
    schema: 'schema.graphql',
    language: 'javascript',
    eagerEsModules: true,
  }
  project.write(
    'relay.config.json',
    JSON.stringify({ ...relay, persistConfig: { file: 'queries.json' } }),
  )
  project.write('queries.json', '{}')
  await project.run('npx graphql-codegen; npx relay-compiler --noWatchman')
  for (const file of ['queries.json', ...CODEGEN.map((at) => `${at}/persisted-documents.json`)]) {
    assert.is(Object.keys(JSON.parse(project.read(file))).length, 2, file)
  }
})

const hashOf = (document) => document.__meta__.hash

function relayOn({ url, fetch }: Blog, key: string) {
  async function send({ id }, variables) {
    const body = JSON.stringify({ [key]: id, variables })
    const headers = { 'content-type': 'application/json' }
    return (await fetch(url, { method: 'POST', headers, body })).json()
  }
  const store = new Relay.Store(new Relay.RecordSource())
  return new Relay.Environment({ network: Relay.Network.create(send), store })
}

for (const server of SERVERS) {
  for (const { name, method, connect } of PERSISTING) {
    test(`${name}, on ${server}, runs Code Generator's documents and no others`, () =>
      withBlog(server, onlyFrom('typenames/persisted-documents.json'), async (blog) => {
        const { AppLikesQueryDocument, AppLikeMutationDocument } =
          await load('typenames/graphql.ts')
        const send = connect(blog, hashOf)
        await send(AppLikeMutationDocument, { id: '2' })
        const { post } = await send(AppLikesQueryDocument, { id: '2' })
        assert.equal([post.__typename, post.id, post.likes], ['Post', '2', 1])
        assert.equal(blog.requests, ['POST id', `${method} id`])

        const refusal = await connect(blog)(gql('{ post(id: 1) { id } }'), {}).catch(String)
        assert.match(refusal, 'only its trusted documents')
      }))

    test(`${name}, on ${server}, gets no __typename from a manifest that has none`, () =>
      withBlog(server, onlyFrom('plain/persisted-documents.json'), async (blog) => {
        const { AppLikeMutationDocument } = await load('plain/graphql.ts')
        assert.equal(await connect(blog, hashOf)(AppLikeMutationDocument, { id: '2' }), {
          post: { like: { id: '2', likes: 1 } },
        })
      }))
  }

  for (const key of ['documentId', 'doc_id', 'id']) {
    test(`Relay, on ${server}, sends ${key} and updates its store after a nested mutation`, () =>
      withBlog(server, onlyFrom('queries.json'), async (blog) => {
        const { default: query } = await load('src/__generated__/appLikesQuery.graphql.js')
        const { default: mutation } = await load('src/__generated__/appLikeMutation.graphql.js')
        const environment = relayOn(blog, key)
        const variables = { id: '2' }
        const operation = Relay.createOperationDescriptor(query, variables)
        environment.retain(operation)
        const likes = () => environment.lookup(operation.fragment).data.post.likes

        await Relay.fetchQuery(environment, query, variables).toPromise()
        assert.is(likes(), 0)
        await new Promise((onCompleted, onError) => {
          Relay.commitMutation(environment, { mutation, variables, onCompleted, onError })
        })
        assert.is(likes(), 1)
        assert.equal(blog.requests, ['POST id', 'POST id'])
      }))
  }
}

test.run()
