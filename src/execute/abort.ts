/** Settles as `work` does, unless the signal aborts first: then it rejects with what `onAbort` gives. */
export function unlessAborted<Value>(
  work: Promise<Value>,
  signal: AbortSignal,
  onAbort: () => unknown,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(onAbort())
    if (signal.aborted) abort()
    signal.addEventListener('abort', abort)
    work.then(resolve, reject).then(() => signal.removeEventListener('abort', abort))
  })
}
