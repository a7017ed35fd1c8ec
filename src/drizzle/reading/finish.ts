import type { Awaitable } from '../../support/awaitable.js'
import type { Ask } from '../relations/relation.js'
import { type Keys, keysOf } from '../sql/keys.js'
import type { Group, Search, Value } from '../sql/reads.js'
import type { Connection } from '../sql/run.js'
import { answer } from '../sql/statement.js'

export function keysFor(
  { model, link, matched }: Search,
  asked: readonly (readonly unknown[] | undefined)[],
): Keys {
  return keysOf(link?.model ?? model, matched, asked)
}

/**
 * Returns the function that makes a field's value of a group. A count that its statement has not
 * read is read when it is first wanted, for all of `groupsOf()` at once.
 */
export function finisherOf(
  connection: Connection,
  ask: Ask,
  groupsOf: () => readonly Group[],
): (group: Group) => unknown {
  let counting: Promise<void> | undefined

  async function countAll(): Promise<void> {
    const value = ask.value as Value
    const groups = groupsOf()
    const keys = keysFor(
      value.search,
      groups.map(({ key }) => key),
    )
    const counted = await answer(connection, { search: value.search, rows: undefined, value }, keys)
    groups.forEach((group, index) => {
      group.value = counted[keys.places[index] as number]?.value
    })
  }

  function countOf(group: Group): Awaitable<number> {
    if (group.value !== undefined) return Number(group.value)
    counting ??= countAll()
    return counting.then(() => Number(group.value ?? 0))
  }

  return (group) => ask.finish(group, () => countOf(group))
}
