export const repeat = (count, make) =>
  Array.from({ length: count }, (_, index) => make(index)).join(' ')

export const aliases = (count, field) => repeat(count, (index) => `x${index}: ${field}`)
