// The little of Protocol Buffers' wire format that a trace needs.

/** One character for each byte, which is cheap to join, and is what `btoa` takes. */
export type Bytes = string

const VARINT = 0
const LENGTH_DELIMITED = 2

/** Nanoseconds pass 32 bits after four seconds, so this divides and does not shift. */
function varint(value: number): Bytes {
  let bytes = ''
  let rest = value
  for (; rest > 127; rest = Math.floor(rest / 128)) bytes += String.fromCharCode(128 + (rest % 128))
  return bytes + String.fromCharCode(rest)
}

export function numberField(field: number, value: number): Bytes {
  return varint(field * 8 + VARINT) + varint(Math.max(0, Math.round(value)))
}

export function messageField(field: number, message: Bytes): Bytes {
  return varint(field * 8 + LENGTH_DELIMITED) + varint(message.length) + message
}

function utf8(text: string): Bytes {
  if (!/[^\0-\x7f]/.test(text)) return text
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('')
}

export function textField(field: number, text: string): Bytes {
  return messageField(field, utf8(text))
}
