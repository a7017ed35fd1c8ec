import type { ServerResponse } from 'node:http'

/** Middleware in front of us may have a `Vary` of its own. */
export function joinedVary(response: ServerResponse, vary: string): string {
  const earlier = response.getHeader('vary')
  if (!earlier) return vary
  const ours = vary.toLowerCase().split(/\s*,\s*/)
  const others = `${earlier}`.split(/\s*,\s*/).filter((name) => !ours.includes(name.toLowerCase()))
  return [...others, vary].join(', ')
}

/** Sets a header, or adds to it if it is a list. */
export function setHeader(response: ServerResponse, name: string, value: string): void {
  if (name === 'set-cookie')
    response.setHeader(name, [response.getHeader(name) ?? [], value].flat().map(String))
  else response.setHeader(name, name === 'vary' ? joinedVary(response, value) : value)
}
