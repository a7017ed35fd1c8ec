import {
  type ConstDirectiveNode,
  type DirectiveLocation,
  GraphQLDirective,
  type GraphQLNamedType,
  GraphQLSchema,
  specifiedDirectives,
} from 'graphql'
import { type Extended, extensionOf } from '../../resolve/contract.js'
import { remembered } from '../../support/memory.js'
import type { DirectiveSite } from '../attachments.js'
import { finishDiscovery } from '../graph/discover.js'
import type { Graph, Slot } from '../graph/model.js'
import { claim, type Scope } from '../graph/names.js'
import { checkInputCycles, slotConfigs, slotsOf } from '../graph/values/inputs.js'
import type { Report } from '../problems.js'
import { directiveNode } from './literals.js'
import type { Application, Definition } from './model.js'
import { type Pair, syntaxOf } from './parts.js'

interface Defined {
  readonly directive: GraphQLDirective
  readonly slots: readonly Slot[]
}

function identityOf({ definition }: Application): unknown {
  return definition.origin ?? definition
}

export function applicationsOf(part: Extended): readonly Application[] {
  return (extensionOf(part)?.directives ?? []) as readonly Application[]
}

function define(graph: Graph, definition: Definition, names: Scope, where: string): Defined {
  const label = `@${definition.name}`
  const mend = 'Define it once, and import it where it is used.'
  const name = claim(names, definition.name, `${label} (at ${where})`, graph.report, mend)
  const slots = slotsOf(graph, definition.args, (key) => `${label}(${key})`)
  finishDiscovery(graph)
  const directive = new GraphQLDirective({
    name,
    description: definition.description,
    locations: definition.on as DirectiveLocation[],
    isRepeatable: definition.repeatable,
    args: slotConfigs(slots),
  })
  return { directive, slots }
}

function checkSite({ directives, location, where }: DirectiveSite, report: Report): void {
  const applications = directives as readonly Application[]
  applications.forEach((application, index) => {
    const { name, definition } = application
    if (!definition.on.includes(location)) {
      report(
        where,
        `@${name} is for ${definition.on.join(' and ')}, and this is a place of the kind ${location}. Move it, or add to its "on".`,
      )
    }
    if (
      !definition.repeatable &&
      applications.findIndex((each) => identityOf(each) === identityOf(application)) < index
    ) {
      report(where, `has @${name} twice. Remove one, or make it repeatable.`)
    }
  })
}

/** A graphql-js type that the user made is not ours to change. It is its own key in the graph. */
function isBorrowed({ leaves, inputObjects }: Graph, type: GraphQLNamedType | undefined): boolean {
  return leaves.has(type) || inputObjects.has(type)
}

/** Checks the directives of a graph, and returns the function that puts them into its schema. */
export function prepareDirectives(graph: Graph): (schema: GraphQLSchema) => GraphQLSchema {
  const names: Scope = new Map(
    specifiedDirectives.map(({ name }) => [name, "one of GraphQL's directives"]),
  )
  const defined = new Map<unknown, Defined>()
  const nodes = new Map<Application, ConstDirectiveNode>()
  // The list grows while it is read, if the arguments of a directive have directives.
  for (const site of graph.directiveSites) {
    const { where } = site
    checkSite(site, graph.report)
    for (const application of site.directives as readonly Application[]) {
      const { definition } = application
      const { slots } = remembered(defined, identityOf(application), () =>
        define(graph, definition, names, where),
      )
      nodes.set(
        application,
        directiveNode(application, slots, (message) => graph.report(where, message)),
      )
    }
  }
  checkInputCycles(graph)

  /** The schema gets the definitions that its own parts use, so a filtered view shows no others. */
  function addTo(schema: GraphQLSchema): GraphQLSchema {
    const pairs = syntaxOf(schema, applicationsOf(schema).length > 0).pairs.filter(
      ({ owner }) => !isBorrowed(graph, owner),
    )
    // The twin of an interface may be a union, which its directives need not allow.
    const applied = ({ part, location }: Pair): readonly Application[] =>
      applicationsOf(part).filter(({ definition }) => definition.on.includes(location))
    const used = new Set(
      pairs.flatMap(applied).map((each) => defined.get(identityOf(each))?.directive),
    )
    const directives = [...new Set([...schema.getDirectives(), ...used])] as GraphQLDirective[]
    if (directives.length > schema.getDirectives().length) {
      return addTo(new GraphQLSchema({ ...schema.toConfig(), directives }))
    }
    for (const pair of pairs) {
      const { part, node } = pair
      // Other tools read directives from the syntax tree.
      node.directives = [
        ...(node.directives ?? []),
        ...applied(pair).flatMap((each) => nodes.get(each) ?? []),
      ]
      part.astNode = node
    }
    return schema
  }
  return addTo
}
