import { andThen } from '../support/awaitable.js'
import type { ExecutorHooks, TwofoldPlugin } from './hooks.js'

// Each plugin wraps the `execute` that the plugins before it have left. Ours wraps none, so it has
// to come straight after the server's own, wherever the user has listed it.

const ENGINE_HOOKS = ['onExecute', 'onParse', 'onValidate', 'onSubscribe']

/** The place of the last `useEngine`, known by its hooks, or else of the first plugin like it. */
function engineIn(plugins: readonly object[]): number {
  const hooks = plugins.map((plugin) => Object.keys(plugin || {}))
  const exact = hooks.map(String).lastIndexOf(String(ENGINE_HOOKS))
  if (exact >= 0) return exact
  return hooks.findIndex((names) => ENGINE_HOOKS.every((name) => names.includes(name)))
}

const REPLACED =
  'An operation did not reach the executor of useTwofold(), and so had no around and no limits on ' +
  'its result. If an earlier plugin replaces execute, as that of graphql-jit does, remove it.'

/** Gives the hooks of a plugin that puts `executor` into the list, below every wrapper. */
export function placed(executor: ExecutorHooks): Omit<TwofoldPlugin, 'onParse' | 'onValidate'> {
  const reached = new WeakSet<object>()
  let isPlaced = false
  let hasWarned = false

  const early: ExecutorHooks = {
    onSubscribe: executor.onSubscribe,
    onExecute: (hook) =>
      executor.onExecute({
        ...hook,
        setExecuteFn: (execute) =>
          hook.setExecuteFn((args) => {
            reached.add(hook.args)
            return execute(args)
          }),
      }),
  }

  function onPluginInit({ plugins }: { plugins: object[] }): void {
    // The insertion moves this plugin on by one, so Envelop calls it again.
    if (plugins.includes(early)) return
    const own = plugins.findIndex((each) => (each as TwofoldPlugin)?.onPluginInit === onPluginInit)
    if (own < 0) return
    plugins.splice(engineIn(plugins.slice(0, own)) + 1, 0, early)
    isPlaced = true
  }

  return {
    onPluginInit,
    onSubscribe: (hook) => (isPlaced ? undefined : executor.onSubscribe(hook)),
    onExecute(hook) {
      if (!isPlaced) return executor.onExecute(hook)
      const { executeFn } = hook
      hook.setExecuteFn((args) =>
        andThen(executeFn(args), (result) => {
          if (reached.has(hook.args) || hasWarned) return result
          hasWarned = true
          console.warn(REPLACED)
          return result
        }),
      )
    },
  }
}
