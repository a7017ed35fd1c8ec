import type { TypeData } from '../../describe/types.js'
import type { UnionData } from '../../describe/union.js'
import { addMember, type Graph, type TypeNode } from '../graph/model.js'
import { resultOf } from '../graph/results.js'
import { checkTypeMeta, UNION_OPTIONS } from '../graph/type-options.js'
import { checkOptions } from '../option-checks.js'
import { type Report, readThunk } from '../problems.js'

function checkUnionOptions(data: UnionData, label: string, report: Report): void {
  const { _tag, name, members, unwrap, kit, existing, ...options } = data
  checkOptions(options, UNION_OPTIONS, label, report)
  checkTypeMeta(data, label, report)
}

export function exploreUnion(graph: Graph, node: TypeNode, data: UnionData): void {
  const { report } = graph
  checkUnionOptions(data, node.name, report)
  const members = readThunk(data.members, node.name, report)
  const types: unknown[] = Object.values(members ?? [])
  if (members && !types.length) report(node.name, 'has no member. List at least one.')
  for (const type of types) {
    const { node: member, leaf, required } = resultOf(graph, type, node.name)
    if (member?.kind !== 'object' || required.length > 1 || !required[0]) {
      const { name } = (type ?? {}) as Partial<TypeData>
      if (member || leaf) report(node.name, `${name} is no object type. List only those.`)
    } else if (member.memberOf.includes(node)) {
      report(node.name, `lists ${member.name} twice. Give it distinct types.`)
    } else {
      addMember(node, member)
    }
  }
  node.incomplete = !types.length || node.members.length < types.length
}
