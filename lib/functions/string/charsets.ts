import { isAscii, isUtf8 } from 'node:buffer';
import { SparkError } from '../../errors/spark-error';
import { asBuffer } from '../../types/utf8';
import { excerpt } from './characters';

/** `encode` and `decode` replace what they cannot convert. Without a test, all converts. */
export interface Charset {
  encode(text: string): Uint8Array;
  decode(bytes: Buffer): string;
  canEncode?(text: string): boolean;
  canDecode?(bytes: Buffer): boolean;
}

const BYTE_ORDER_MARK = '\ufeff';

function singleByte(beyond: RegExp): Pick<Charset, 'encode' | 'canEncode'> {
  return {
    encode: (text) => Buffer.from(text.replace(beyond, '?'), 'latin1'),
    canEncode: (text) => text.search(beyond) < 0,
  };
}

/** A Unicode charset, from a reader that leaves lone surrogates for whatever is malformed. */
function unicode(encode: Charset['encode'], read: Charset['decode']): Charset {
  return {
    encode,
    decode: (bytes) => read(bytes).toWellFormed(),
    canDecode: (bytes) => read(bytes).isWellFormed(),
  };
}

const MALFORMED = '\udfff';

function readUtf16(bytes: Buffer, bigEndian: boolean): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const text = (bigEndian ? units.swap16() : units).toString('utf16le');
  return bytes.length % 2 ? text.toWellFormed() + MALFORMED : text;
}

const writeUtf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

function readMarkedUtf16(bytes: Buffer): string {
  const text = readUtf16(bytes, bytes[0] !== 0xff || bytes[1] !== 0xfe);
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

function readUtf32(bytes: Buffer): string {
  const littleEndian = bytes.length >= 4 && bytes.readUInt32LE() === 0xfeff;
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    if (at > 0 || point !== 0xfeff)
      text += point > 0x10ffff ? MALFORMED : String.fromCodePoint(point);
  }
  return bytes.length % 4 ? text + MALFORMED : text;
}

function writeUtf32(text: string): Uint8Array {
  const points = Uint32Array.from(Array.from(text), (each) => each.codePointAt(0) as number);
  return asBuffer(points).swap32();
}

const CHARSETS: Readonly<Record<string, Charset>> = {
  'US-ASCII': {
    ...singleByte(/[\x80-\u{10ffff}]/gu),
    decode: (bytes) => bytes.toString('latin1').replace(/[\x80-\xff]/g, '\ufffd'),
    canDecode: isAscii,
  },
  'ISO-8859-1': {
    ...singleByte(/[\u0100-\u{10ffff}]/gu),
    decode: (bytes) => bytes.toString('latin1'),
  },
  'UTF-8': {
    encode: (text) => Buffer.from(text),
    decode: (bytes) => bytes.toString(),
    canDecode: isUtf8,
  },
  'UTF-16LE': unicode(writeUtf16, (bytes) => readUtf16(bytes, false)),
  'UTF-16BE': unicode(
    (text) => writeUtf16(text).swap16(),
    (bytes) => readUtf16(bytes, true),
  ),
  'UTF-16': unicode((text) => writeUtf16(text && BYTE_ORDER_MARK + text).swap16(), readMarkedUtf16),
  'UTF-32': unicode(writeUtf32, readUtf32),
};

export function findCharset(name: string): Charset | undefined {
  return CHARSETS[name.toUpperCase()];
}

export function unknownCharset(name: string): SparkError {
  return new SparkError(
    'INVALID_PARAMETER_VALUE.CHARSET',
    `${excerpt(name)} is not a charset. Use one of ${Object.keys(CHARSETS).join(', ')}.`,
  );
}
