import { SAFEGUARD, type Safeguard } from './contract.js'

interface Described {
  readonly reload?: unknown
  readonly fields: Iterable<{ readonly data: { batch?: unknown; resolve?: unknown } }>
}

/** The safeguards that the types of a schema carry, each once. */
export function safeguardsIn(types: Iterable<Described>): Safeguard[] {
  const found = new Set<Safeguard>()
  function look(part: unknown): void {
    const safeguard = (part as { [SAFEGUARD]?: Safeguard } | undefined)?.[SAFEGUARD]
    if (safeguard) found.add(safeguard)
  }
  for (const { reload, fields } of types) {
    look(reload)
    for (const { data } of fields) [data, data.batch, data.resolve].forEach(look)
  }
  return [...found]
}
