import { MATCHES_DEPRECATIONS } from '../../resolve/graphql-versions.js'
import { contractsOf, isSubtype } from '../check/contracts.js'
import { type FieldNode, type Result, type TypeNode, whereIs } from '../graph/model.js'
import type { Report } from '../problems.js'

function narrows(own: Result, inherited: Result): boolean {
  // A type that was reported has nothing to compare.
  if (!(own.node ?? own.leaf) || !(inherited.node ?? inherited.leaf)) return true
  return (
    own.required.length === inherited.required.length &&
    inherited.required.every((required, level) => !required || own.required[level]) &&
    (own.node && inherited.node ? isSubtype(own.node, inherited.node) : own.leaf === inherited.leaf)
  )
}

/** The GraphQL spec's IsValidImplementation, and what the twins need on top of it. */
function checkOverride(field: FieldNode, contract: FieldNode, report: Report): void {
  function breach(message: string): void {
    report(whereIs(field), `does not fit ${whereIs(contract)}: ${message}.`)
  }
  if (field.data.kind !== contract.data.kind) breach(`make it a ${contract.data.kind}`)
  if (field.name !== contract.name) breach(`give it the name "${contract.name}"`)
  if (!narrows(field.result, contract.result)) breach('give it the same type, or a narrower one')
  if (!field.meta.RESOLVE_TO_MUTABLE !== !contract.meta.RESOLVE_TO_MUTABLE) {
    breach('set RESOLVE_TO_MUTABLE on both, or on neither')
  }
  if (field.readOnly && !contract.readOnly) breach('set readOnly on both, or on neither')
  if (MATCHES_DEPRECATIONS && field.data.deprecated != null && contract.data.deprecated == null) {
    breach('deprecate both, or neither')
  }
  for (const { key, name, type } of contract.args) {
    if (`${field.args.find((arg) => arg.name === name)?.type}` !== `${type}`) {
      breach(`give it the argument "${key}", of type ${type}`)
    }
  }
  for (const { key, name, required } of field.args) {
    if (required && !contract.args.some((arg) => arg.name === name)) {
      breach(`make the further argument "${key}" optional, or give it a default`)
    }
  }
}

/** Reports an interface that nothing implements, and the fields that break a contract. */
export function checkInterfaces(node: TypeNode, report: Report): void {
  const returning = node.returnedBy[0]
  if (
    node.kind === 'interface' &&
    returning &&
    !node.members.length &&
    !node.isImplementedElsewhere
  ) {
    const mend = 'List its implementers in fold(Root, { types: [ … ] })'
    report(
      whereIs(returning),
      `returns the interface ${node.name}, which has no implementer. ${mend}.`,
    )
  }
  for (const field of node.interfaces.length ? node.fields : []) {
    for (const contract of contractsOf(field)) checkOverride(field, contract, report)
  }
}
