export function figure(value) {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 })
}

/** Prints rows of cells as a Markdown table. The first row is the head. */
export function table(title, [head, ...rows]) {
  const line = (cells) =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`
  console.log(`\n## ${title}\n\n${[head, head.map(() => '---'), ...rows].map(line).join('\n')}\n`)
}

export function atLeast(what, value, target) {
  console.log(
    `${value >= target ? 'met ' : 'MISS'} ${what}: ${figure(value)}, target at least ${target}`,
  )
}

export function atMost(what, value, target) {
  console.log(
    `${value <= target ? 'met ' : 'MISS'} ${what}: ${figure(value)}, target at most ${target}`,
  )
}
