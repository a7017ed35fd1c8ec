import { noteDirectives } from '../../fold/attachments.js'
import { contractsOf } from '../../fold/check/contracts.js'
import { type FieldNode, type Graph, type TypeNode, whereIs } from '../../fold/graph/model.js'
import type { Report } from '../../fold/problems.js'
import { findApplied, requiresDirective } from '../describe/directives.js'
import type { RequirementData } from '../describe/requires.js'
import type { Answers } from '../resolve/answers.js'
import { batchingValues, receiving } from '../resolve/required.js'
import { selectionOf } from './field-sets.js'
import type { Key } from './keys.js'
import { allFields, below, type Named, namedBy, printFields } from './named.js'
import { ACCESS_RULES } from './placement.js'
import { providedBy } from './provided.js'

// What federation's directives ask of the types and fields that have them.

/** A field that names others, by `requires` or `provides`. */
export interface Dependent {
  readonly field: FieldNode
  readonly directive: 'requires' | 'provides'
  readonly named: readonly Named[]
}

function change(field: FieldNode, changes: Partial<FieldNode>): void {
  Object.assign(field, changes)
}

function reportOwnFields(named: readonly Named[], fail: (message: string) => void): void {
  for (const each of named) {
    const { field } = each
    const inner = below(each)
    if (field.owner.kind !== 'object' || findApplied(field.directives, 'external')) continue
    if (inner.length) reportOwnFields(inner, fail)
    else if (field.result.leaf)
      fail(`${whereIs(field)} is resolved here. Describe it with external(), or leave it out.`)
  }
}

function readRequires(graph: Graph, field: FieldNode, answers: Answers): Dependent[] {
  const written = findApplied(field.directives, 'requires') as RequirementData | undefined
  const where = `${whereIs(field)} @requires`
  const selection = written && selectionOf(graph, field.owner, written.fields, where)
  if (!selection) return []
  const named = namedBy(selection.slots)
  reportOwnFields(named, (message) => graph.report(where, message))
  const applied = requiresDirective({ fields: printFields(named) })
  noteDirectives(graph, [applied], 'FIELD_DEFINITION', where)
  const { data } = field
  change(field, {
    directives: field.directives?.map((each) => (each === written ? applied : each)),
    middleware: [receiving(written.fields, selection, answers), ...field.middleware],
    data: data.batch ? { ...data, resolve: batchingValues(field, written.fields) } : data,
  })
  return [{ field, directive: 'requires', named }]
}

function readProvides(field: FieldNode, report: Report): Dependent[] {
  const text = findApplied(field.directives, 'provides')?.values?.fields
  // The fold reports an argument of another type.
  if (typeof text !== 'string') return []
  const fail = (message: string): void => report(`${whereIs(field)} @provides`, message)
  const named = providedBy(field, text, fail)
  reportOwnFields(named, fail)
  return [{ field, directive: 'provides', named }]
}

/** Another subgraph may answer these fields, or must help to, and a write stays inside one. */
function keepOffTwin(field: FieldNode): void {
  const isJoint =
    ['external', 'shareable', 'requires'].some((name) => findApplied(field.directives, name)) ||
    findApplied(field.owner.data.directives, 'shareable')
  if (!isJoint || field.data.kind !== 'query') return
  for (const each of [field, ...contractsOf(field)]) change(each, { readOnly: true })
}

function checkAccessRules(node: TypeNode, report: Report): void {
  const isStandIn = findApplied(node.data.directives, 'interfaceObject')
  if (node.kind !== 'interface' && !isStandIn) return
  const parts = [node.data, ...(isStandIn ? node.fields : [])]
  for (const name of ACCESS_RULES) {
    if (!parts.some(({ directives }) => findApplied(directives, name))) continue
    const mend = isStandIn
      ? 'Use a guard'
      : "Put it on the interface's fields, or on each implementer"
    report(
      node.name,
      `gateways take no @${name} on an interface${isStandIn ? ' object' : ''}. ${mend}.`,
    )
  }
}

/** Checks the directives of all types and fields, and gives the fields that name others. */
export function readFields(
  graph: Graph,
  subgraph: string | undefined,
  answers: Answers,
): Dependent[] {
  const { report } = graph

  function readField(field: FieldNode): Dependent[] {
    const { directives, data } = field
    keepOffTwin(field)
    if (!directives) return []
    if (subgraph && findApplied(directives, 'override')?.values?.from === subgraph) {
      report(whereIs(field), 'overrides its own subgraph. Name the one that had the field.')
    }
    if (data.kind === 'query' || !findApplied(directives, 'requires')) {
      return [...readRequires(graph, field, answers), ...readProvides(field, report)]
    }
    report(
      whereIs(field),
      `a gateway sends required values only to a query. Take them as arguments of this ${data.kind}.`,
    )
    return []
  }

  return [...graph.nodes.values()].flatMap((node) => {
    checkAccessRules(node, report)
    // The directives of an interface's fields are for the implementers, which inherit them.
    return node.kind === 'object' ? node.fields.flatMap(readField) : []
  })
}

/** Reports what lacks a key or a field that it needs, once the filter has been applied. */
export function checkVisible(
  nodes: readonly TypeNode[],
  dependents: readonly Dependent[],
  keys: readonly Key[],
  report: Report,
): void {
  const keyed = new Set(keys.map(({ node }) => node))
  const loaded = new Set(keys.flatMap(({ node, entity }) => (entity.load ? node : [])))
  const mend = 'List an entityOf with a load for it, whose key no filter hides'
  for (const node of nodes) {
    if (node.readable && findApplied(node.data.directives, 'interfaceObject') && !keyed.has(node)) {
      report(node.name, 'an interface object needs a key. List an entityOf for it.')
    }
  }
  for (const { field, directive, named } of dependents) {
    const { owner, data } = field
    if (data.kind === 'mutation' ? field.hidden : !(field.readable && owner.readable)) continue
    const where = `${whereIs(field)} @${directive}`
    if (directive === 'requires' && !loaded.has(owner)) {
      report(
        where,
        `${owner.name} is no entity that is loaded here, so a gateway cannot send it values. ${mend}.`,
      )
    }
    for (const hidden of allFields(named).filter(
      (each) => !(each.readable && each.owner.readable),
    )) {
      report(where, `${whereIs(hidden)} is hidden. Hide this field too, or neither.`)
    }
  }
}
