import type { TypeData } from '../../describe/types.js'
import type { UnionData } from '../../describe/union.js'
import { checkOptions, type Expectations, RESERVED_META } from '../option-checks.js'
import type { Report } from '../problems.js'

export const UNION_OPTIONS: Expectations = {
  description: 'a string',
  meta: 'a plain object',
  directives: 'anything',
  extensions: 'a plain object',
}

const TYPE_OPTIONS: Expectations = {
  ...UNION_OPTIONS,
  middleware: 'an array of functions',
  isTypeOf: 'a function',
  reload: 'a function',
}

/** Reports the options of a type that are malformed, or that would have no effect. */
export function checkTypeOptions(type: TypeData, label: string, report: Report): void {
  for (const options of type.options ?? []) checkOptions(options, TYPE_OPTIONS, label, report)
  if ('sourceClass' in type && typeof type.sourceClass !== 'function') {
    const found = type.sourceClass === undefined ? 'undefined' : 'no class'
    report(label, `its class is ${found}. Define or import the class before this.`)
  }
  if (type._tag === 'twofold.abstract' && (type.directives || type.extensions)) {
    report(
      label,
      'an abstractOf is no type, so it has no directives or extensions. Move them to its heirs.',
    )
  }
  if (type.isTypeOf && type._tag !== 'twofold.object') {
    report(label, 'isTypeOf is for an obj. Move it to each type that inherits from this one.')
  }
  checkTypeMeta(type, label, report)
}

export function checkTypeMeta(type: TypeData | UnionData, label: string, report: Report): void {
  for (const key in RESERVED_META) {
    if (type.meta?.[key]) report(label, `${key} is for fields. Move it to the meta of each.`)
  }
}
