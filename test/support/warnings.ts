/** What the work gives to `console.warn`, which prints none of it. */
export async function warningsOf(work: () => Promise<unknown>) {
  const warnings: unknown[] = []
  const { warn } = console
  console.warn = (message) => warnings.push(message)
  try {
    await work()
  } finally {
    console.warn = warn
  }
  return warnings
}
