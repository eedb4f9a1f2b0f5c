// RFC 4648's encodings, read as leniently as Spark reads them.
import { asBuffer } from '../../types/utf8';
import { checkLength } from './size-limit';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** MIME's form has lines of 76 characters. */
export function encodeBase64(bytes: Uint8Array, inLines: boolean): string {
  checkLength(Math.ceil(bytes.length / 3) * 4);
  const text = asBuffer(bytes).toString('base64');
  return inLines ? text.replace(/.{76}(?!$)/g, '$&\r\n') : text;
}

/** Skips foreign characters. Padding may be left out, but not be wrong. */
export function decodeBase64(text: string): Uint8Array | undefined {
  const padAt = text.includes('=') ? text.indexOf('=') : text.length;
  const digits = text.slice(0, padAt).replace(/[^A-Za-z0-9+/]/g, '');
  const [rest, padding] = [digits.length % 4, text.slice(padAt)];
  const padded = rest > 1 && padding.startsWith('='.repeat(4 - rest));
  const sound = padding === '' ? rest !== 1 : padded && !/[A-Za-z0-9+/]/.test(padding);
  return sound ? Buffer.from(digits, 'base64') : undefined;
}

/** As `decodeBase64`, but only white space is skipped, and nothing may follow the padding. */
export function decodeStrictBase64(text: string): Uint8Array | undefined {
  const [, padding] = /^[A-Za-z0-9+/\s]*(={0,2})$/.exec(text) ?? [];
  const digits = text.replace(/[\s=]/g, '').length;
  if (padding === undefined || (padding && (digits + padding.length) % 4)) return undefined;
  return decodeBase64(text);
}

export function encodeBase32(bytes: Uint8Array): string {
  const length = Math.ceil(bytes.length / 5) * 8;
  checkLength(length);
  const text = Buffer.alloc(length, '=');
  for (let bit = 0; bit < bytes.length * 8; bit += 5) {
    const pair = (bytes[bit >>> 3] << 8) | (bytes[(bit >>> 3) + 1] ?? 0);
    text[bit / 5] = BASE32.charCodeAt((pair >> (11 - (bit & 7))) & 31);
  }
  return text.toString('latin1');
}

/** Takes either case, skips foreign characters and stops at the first `=`. */
export function decodeBase32(text: string): Uint8Array {
  const digits = text
    .split('=', 1)[0]
    .replace(/[^A-Za-z2-7]/g, '')
    .toUpperCase();
  const bytes: number[] = [];
  let [pending, bits] = [0, 0];
  for (const digit of digits) {
    pending = (pending << 5) | BASE32.indexOf(digit);
    bits += 5;
    if (bits >= 8) bytes.push((pending >> (bits -= 8)) & 0xff);
  }
  // A last group of one digit holds no whole byte, yet Spark makes one of its first three bits.
  if (digits.length % 8 === 1) bytes.push((pending & 31) >> 2);
  return Uint8Array.from(bytes);
}
