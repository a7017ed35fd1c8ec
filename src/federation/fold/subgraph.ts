import { type GraphQLNamedType, type GraphQLSchema, isObjectType } from 'graphql'
import type { TypeData } from '../../describe/types.js'
import { noteDirectives } from '../../fold/attachments.js'
import { type Blueprint, buildSchema } from '../../fold/build/schema.js'
import type { Application } from '../../fold/directives/model.js'
import { applicationsOf } from '../../fold/directives/prepare.js'
import type { Graph, TypeNode } from '../../fold/graph/model.js'
import {
  federationName,
  findApplied,
  inaccessible,
  linkDirective,
  shareable,
} from '../describe/directives.js'
import type { EntityData } from '../describe/entity-of.js'
import { answerKeeper } from '../resolve/answers.js'
import { entitiesResolver } from '../resolve/entities.js'
import { checkDirectives, checkExternalKeys } from './composable.js'
import { checkVisible, readFields } from './fields.js'
import { excuseExternalInterfaces, keepHidingOnInterfaces } from './interfaces.js'
import { isVisible, loadersOf, readKeys } from './keys.js'
import { serviceSdl, writeLinks } from './link.js'
import { addDirective, placeDirectives } from './placement.js'
import { addRootFields, claimRootNames } from './root-fields.js'

/** What is left to do for a subgraph whose graph has been read. */
export interface Subgraph {
  /** Runs after the rules and the filter, in place of the fold's own build. */
  build(blueprint: Blueprint): GraphQLSchema
  /** Runs once the directives are in the schema. */
  finish(schema: GraphQLSchema): void
}

/** The types of `connectionOf`. Several subgraphs may have them, and users cannot mark them shareable. */
function isOfConnections({ name, data }: TypeNode): boolean {
  return name === 'PageInfo' || !!(data as TypeData).indispensableKey
}

/** Checks what a graph says of federation. The last of the listed types are those of `entities`. */
export function readSubgraph(
  graph: Graph,
  root: TypeNode,
  name: string | undefined,
  entities: readonly EntityData[],
): Subgraph {
  const answers = answerKeeper()
  claimRootNames(graph, root)
  excuseExternalInterfaces(graph)
  keepHidingOnInterfaces(graph)
  const allKeys = readKeys(graph, entities, root)
  const dependents = readFields(graph, name, answers)
  for (const { fields } of graph.nodes.values()) {
    for (const field of fields) checkDirectives(field, graph.report)
  }
  checkExternalKeys(allKeys, dependents, graph.report)

  // The fold must have checked each directive that the build may add.
  const added = { link: linkDirective(), shareable: shareable(), inaccessible: inaccessible() }
  noteDirectives(graph, [added.link], 'SCHEMA', 'foldSubgraph')
  noteDirectives(graph, [added.shareable, added.inaccessible], 'OBJECT', 'foldSubgraph')

  let sdl: () => string

  function ourNames(): Set<string> {
    const applied = graph.directiveSites.flatMap(({ directives }) => directives as Application[])
    return new Set(applied.flatMap((each) => federationName(each) ?? []))
  }

  function build(blueprint: Blueprint): GraphQLSchema {
    const { nodes, runtime } = blueprint
    const keys = allKeys.filter(isVisible)
    const keyed = new Set(keys.map(({ node }) => node))
    checkVisible(nodes, dependents, keys, graph.report)

    const loaders = loadersOf(keys, runtime.stateOf)
    const loaded = [...keyed].filter((node) => node.kind === 'object' && loaders.has(node.name))
    addRootFields(
      root,
      loaded,
      {
        sdl: () => sdl(),
        entities: entitiesResolver(loaders, answers, runtime.stateOf),
        typeNameOf: answers.typeNameOf,
      },
      blueprint.kits,
    )
    const listed = blueprint.listed.slice(0, blueprint.listed.length - entities.length)
    const schema = buildSchema({ ...blueprint, listed: [...listed, ...keyed] })

    addDirective(schema, added.link)
    for (const { node, directive } of keys) {
      addDirective(schema.getType(node.name) as GraphQLNamedType, directive)
    }
    for (const node of nodes.filter(isOfConnections)) {
      const type = schema.getType(node.name)
      if (isObjectType(type) && !findApplied(applicationsOf(type), 'shareable')) {
        addDirective(type, added.shareable)
      }
    }
    placeDirectives(schema, added.inaccessible)
    return schema
  }

  function finish(schema: GraphQLSchema): void {
    const ours = ourNames()
    let text: string | undefined
    writeLinks(schema, ours)
    sdl = () => {
      text ??= serviceSdl(schema, ours)
      return text
    }
  }

  return { build, finish }
}
