function cpuMilliseconds() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** CLOCK=cpu is for a busy machine. It counts the engine's other threads too. */
export const now = process.env.CLOCK === 'cpu' ? cpuMilliseconds : () => performance.now()
