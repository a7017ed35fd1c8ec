// Stands in for uvu, whose runner needs a process.
export const collected: [name: string, body: () => unknown][] = []

export const test = Object.assign((name, body) => collected.push([name, body]), { run() {} })
