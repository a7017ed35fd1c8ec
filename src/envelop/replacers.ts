import type { Dictionary } from '../support/data.js'

// A plugin such as graphql-jit's puts its own executor in the place of all before it, and so of ours.
// A plugin that wraps ours must get hold of it: it takes `executeFn` from its payload, or keeps the payload.

type Hook = (payload: Dictionary) => unknown

const HOOKS = [
  ['onExecute', 'executeFn', 'setExecuteFn'],
  ['onSubscribe', 'subscribeFn', 'setSubscribeFn'],
] as const

function wrappingOnly(hook: Hook, current: string, setter: string): Hook {
  let mayWrap = false
  let hasWarned = false
  return (given) => {
    const payload: Dictionary = {
      ...given,
      get [current](): unknown {
        mayWrap = true
        return given[current]
      },
      [setter](this: unknown, replacement: unknown): void {
        if (mayWrap || this === payload) (given[setter] as (next: unknown) => void)(replacement)
        else if (!hasWarned) {
          hasWarned = true
          console.warn(
            `A plugin before useTwofold() calls ${setter} and never reads ${current}, so our executor runs in the place of its own. Remove it.`,
          )
        }
      },
    }
    return hook(payload)
  }
}

/** A plugin that may wrap our `execute` and `subscribe`, and is passed over if it can only replace them. */
export function withoutReplacing(plugin: object): object {
  const hooks: Record<string, PropertyDescriptor> = {}
  for (const [name, current, setter] of HOOKS) {
    const hook = (plugin as Record<string, Hook | undefined> | undefined)?.[name]
    if (hook) hooks[name] = { value: wrappingOnly(hook, current, setter) }
  }
  return Object.keys(hooks).length ? Object.create(plugin, hooks) : plugin
}
