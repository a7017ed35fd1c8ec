const { Buffer } = globalThis as { Buffer?: { from(text: string, as: 'hex' | 'utf8'): Uint8Array } }

// Bytes are a `Buffer` where the runtime has them, as Drizzle's rows promise.

export function bytesOf(hex: string): Uint8Array {
  if (Buffer) return Buffer.from(hex, 'hex')
  const byteAt = (index: number): number => Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16)
  return new Uint8Array(hex.length / 2).map((_, index) => byteAt(index))
}

export function utf8Of(text: string): Uint8Array {
  return Buffer ? Buffer.from(text, 'utf8') : new TextEncoder().encode(text)
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value)
}

export function hexOf(bytes: Uint8Array): string {
  let hex = ''
  for (const byte of bytes) hex += byte.toString(16).padStart(2, '0')
  return hex
}

export function viewOf(hex: string): DataView {
  const { buffer, byteOffset, byteLength } = bytesOf(hex)
  return new DataView(buffer, byteOffset, byteLength)
}
