/** Runs `work`, and gives its result with the rejections that it left unhandled. */
export async function watchingRejections<T>(work: () => T) {
  const unhandled: unknown[] = []
  const note = (reason: unknown) => unhandled.push(reason)
  process.on('unhandledRejection', note)
  try {
    const result = await work()
    await new Promise(setImmediate)
    return { result, unhandled }
  } finally {
    process.off('unhandledRejection', note)
  }
}
