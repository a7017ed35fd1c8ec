/** Stands in a stream for a value that nobody is to get. */
export const SKIP: unique symbol = /* @__PURE__ */ Symbol()

/** Makes a stream's `next` pass over each `SKIP`. Calls that overlap are answered in order. */
export function withoutSkipped<Value>(
  stream: AsyncGenerator<Value | typeof SKIP, void, void>,
): AsyncGenerator<Value, void, void> {
  const { next } = stream
  let last: Promise<unknown> | undefined
  async function nextKept(): ReturnType<typeof next> {
    for (;;) {
      const step = await next()
      if (step.value !== SKIP) return step
    }
  }
  stream.next = () => {
    const step = last ? last.then(nextKept, nextKept) : nextKept()
    last = step
    return step
  }
  return stream as AsyncGenerator<Value, void, void>
}
