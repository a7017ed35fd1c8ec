/** `label:text` as base64 of UTF-8, the form that Relay servers commonly give ids and cursors. */
export function toOpaque(label: string, text: string): string {
  return toBase64(`${label}:${text}`)
}

/** The two parts of what `toOpaque` made, and nothing for any other string. */
export function fromOpaque(opaque: string): readonly [label: string, text: string] | undefined {
  let plain: string
  try {
    plain = new TextDecoder().decode(Uint8Array.from(atob(opaque), (byte) => byte.charCodeAt(0)))
  } catch {
    return undefined
  }
  const colon = plain.indexOf(':')
  // Both decoders forgive, so the way back is what proves the spelling.
  if (colon < 1 || toBase64(plain) !== opaque) return undefined
  return [plain.slice(0, colon), plain.slice(colon + 1)]
}

function toBase64(text: string): string {
  let bytes = ''
  for (const byte of new TextEncoder().encode(text)) bytes += String.fromCharCode(byte)
  return btoa(bytes)
}
