import type { Args } from '../execute/run/state.js'
import type { SubscriptionResult } from '../execute/subscribe/open.js'
import { type Awaitable, andThen } from '../support/awaitable.js'
import type { Execute, ExecutorHooks, Outcome, Subscribe, TwofoldPlugin } from './hooks.js'
import { withoutReplacing } from './replacers.js'

// Each plugin wraps the `execute` that the plugins before it have left. So ours has two halves:
//
//   later plugins → limits and around → earlier plugins → our executor → the server's own
//
// The first stands where the user has listed it, and so runs whatever an earlier plugin does. The
// second wraps nothing, and has to come straight after the server's own.

export interface Halves {
  /** The outer half of a query or a mutation. */
  supervise(args: Args, execute: Execute): Awaitable<Outcome>
  /** `request` has the arguments as they were before `around` or any plugin changed them. */
  execute(args: Args, request: Args, serversOwn: Execute): Awaitable<Outcome>
  /** The outer half of a subscription, which has work only while ours is not the one that opened it. */
  superviseEvents(args: Args, subscribe: Subscribe, isOurs: () => boolean): ReturnType<Subscribe>
  subscribe(args: Args): Awaitable<SubscriptionResult>
}

const ENGINE_HOOKS = ['onExecute', 'onParse', 'onValidate', 'onSubscribe']

/** The place of the last `useEngine`, known by its hooks, or else of the first plugin like it. */
function engineIn(plugins: readonly object[]): number {
  const hooks = plugins.map((plugin) => Object.keys(plugin || {}))
  const exact = hooks.map(String).lastIndexOf(String(ENGINE_HOOKS))
  if (exact >= 0) return exact
  return hooks.findIndex((names) => ENGINE_HOOKS.every((name) => names.includes(name)))
}

const REPLACED =
  'A plugin before useTwofold() replaces execute, as that of graphql-jit does, so operations have ' +
  'no limits on their results and no transactions. Remove it.'

/** Gives the hooks of a plugin that puts its inner half into the list, below every wrapper. */
export function placed(halves: Halves): Omit<TwofoldPlugin, 'onParse' | 'onValidate'> {
  const reached = new WeakSet<Args>()
  let isPlaced = false
  let lastToAnswer: Execute | undefined
  let hasWarned = false

  const executorFor =
    (request: Args, serversOwn: Execute): Execute =>
    (args) => {
      reached.add(request)
      return halves.execute(args, request, serversOwn)
    }

  const inner: ExecutorHooks = {
    onExecute: ({ args, executeFn, setExecuteFn }) => setExecuteFn(executorFor(args, executeFn)),
    onSubscribe: ({ args: request, setSubscribeFn }) =>
      setSubscribeFn((args) => {
        reached.add(request)
        return halves.subscribe(args)
      }),
  }

  /** A cache answers without us too, but with a function that it makes for that one request. */
  function noteAnswerOf(execute: Execute): void {
    if (execute === lastToAnswer && !hasWarned) {
      hasWarned = true
      console.warn(REPLACED)
    }
    lastToAnswer = execute
  }

  const watched =
    (request: Args, execute: Execute): Execute =>
    (args) =>
      andThen(execute(args), (outcome) => {
        if (!reached.has(request)) noteAnswerOf(execute)
        return outcome
      })

  function onPluginInit({ plugins }: { plugins: object[] }): void {
    // The insertion moves this plugin on by one, so Envelop calls it again.
    if (plugins.includes(inner)) return
    const own = plugins.findIndex((each) => (each as TwofoldPlugin)?.onPluginInit === onPluginInit)
    if (own < 0) return
    const first = engineIn(plugins.slice(0, own)) + 1
    plugins.splice(first, own - first, inner, ...plugins.slice(first, own).map(withoutReplacing))
    isPlaced = true
  }

  return {
    onPluginInit,
    onExecute({ args: request, executeFn, setExecuteFn }) {
      const execute = (isPlaced ? watched : executorFor)(request, executeFn)
      setExecuteFn((args) => halves.supervise(args, execute))
    },
    onSubscribe({ args: request, subscribeFn, setSubscribeFn }) {
      if (!isPlaced) return setSubscribeFn(halves.subscribe)
      setSubscribeFn((args) =>
        halves.superviseEvents(args, subscribeFn, () => reached.has(request)),
      )
    },
  }
}
