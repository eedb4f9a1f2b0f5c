import { isUtf8 } from 'node:buffer';

// A Spark string may hold bytes that are not UTF-8. So that none is lost on the way through a
// JavaScript string, such a byte is carried as the lone surrogate U+DC00 + byte.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

/** A `Buffer` over the same memory. */
export function asBuffer(bytes: ArrayBufferView): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function decodeEscaping(bytes: Buffer): string {
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at];
    const sequence = bytes.subarray(at, at + (lead < 0x80 ? 1 : Math.clz32(~lead << 24)));
    const valid = isUtf8(sequence);
    text += valid ? sequence.toString() : String.fromCharCode(ESCAPE_BASE + lead);
    at += valid ? sequence.length : 1;
  }
  return text;
}

export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const buffer = Buffer.isBuffer(bytes) ? bytes : asBuffer(bytes);
  const text = buffer.toString('utf8', start, end);
  return text.includes('\ufffd') ? decodeEscaping(buffer.subarray(start, end)) : text;
}

export function encodeUtf8(text: string): Uint8Array {
  if (text.isWellFormed()) return Buffer.from(text);
  return Buffer.concat(
    text
      .split(ESCAPED_BYTE)
      .map((part, index) =>
        index % 2 ? Uint8Array.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part),
      ),
  );
}
