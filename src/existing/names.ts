import { type GraphQLSchema, isNamedType } from 'graphql'
import type { TypeData } from '../describe/types.js'
import type { Graph } from '../fold/graph/model.js'
import type { Report } from '../fold/problems.js'

export type Renames = Readonly<Record<string, string>>

/** Names the types of a description, beside those of the old schema. */
export interface Naming {
  readonly nameFor: Graph['nameFor']
  /** Once every type is discovered. */
  check(report: Report): void
}

/** An object's name is in its values' `__typename` and in its global ids, unless the library made it. */
function canBeRenamed({ _tag, origin }: Partial<TypeData>): boolean {
  return _tag !== 'twofold.object' || !!origin
}

export function reportTypeClash(name: string, renaming: string, report: Report): void {
  report(name, `the existing schema has a type of this name too. ${renaming}`)
}

export function naming(old: GraphQLSchema, renames: Renames, roots: readonly unknown[]): Naming {
  const unused = new Set(Object.keys(renames))
  const clashes = new Map<string, string>()

  function nameFor(written: string, type: object): string {
    // Our roots take the names of the old ones when the schemas join.
    if (roots.includes(type)) return written
    if ('existing' in type) {
      const isRootName = roots.some((root) => (root as TypeData | undefined)?.name === written)
      return isRootName && !('getProps' in type) ? `Existing${written}` : written
    }
    const mayRename = !isNamedType(type) && canBeRenamed(type)
    const isRenamed = mayRename && Object.hasOwn(renames, written)
    if (isRenamed) unused.delete(written)
    const name = isRenamed ? (renames[written] as string) : written
    if (old.getType(name) && old.getType(name) !== type) {
      const rename = mayRename
        ? `give foldOnto { rename: { ${written}: 'Other${written}' } }`
        : 'rename yours'
      clashes.set(name, `Write existing(schema, '${name}') to use that one, or ${rename}.`)
    }
    return name
  }

  function check(report: Report): void {
    for (const [name, mend] of clashes) reportTypeClash(name, mend, report)
    for (const name of unused) {
      report(
        `rename.${name}`,
        'names no type that foldOnto can rename. Remove it, and name an obj where you describe it.',
      )
    }
  }

  return { nameFor, check }
}
