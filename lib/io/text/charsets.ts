// Character sets, by the names that Java and the web give them.
import { SparkError } from '../../errors/spark-error';
import { asBuffer } from '../../types/utf8';

export const [UTF_8, WINDOWS_1252] = ['utf-8', 'windows-1252'];

/** Takes a text's bytes in steps, and then nothing. What is not a character becomes U+FFFD. */
export type Decoder = (bytes?: Uint8Array) => string;

/** What 0x80 to 0x9f mean. Some versions of Node's own decoder take them for Latin-1. */
const WINDOWS_1252_SIGNS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const REPLACEMENT = 0xfffd;

/** `utf-16` and `utf-32` leave the byte order open. */
export function charsetNamed(name: string, option: string): string {
  const label = name.trim().toLowerCase().replaceAll('_', '-');
  const unicode = /^utf-?(8|16|32)-?(le|be|sig)?$/.exec(label);
  if (unicode) return unicode[1] === '8' ? UTF_8 : `utf-${unicode[1]}${unicode[2] ?? ''}`;
  if (/^(iso-?8859-1|latin-?1)$/.test(label)) return 'iso-8859-1';
  if (/^(us-)?ascii$/.test(label)) return 'us-ascii';
  try {
    return new TextDecoder(name).encoding;
  } catch {
    const message = `The option ${option} is '${name}', which is not a known character set. Try UTF-8, UTF-16 or windows-1252.`;
    throw new SparkError('INVALID_PARAMETER_VALUE.CHARSET', message);
  }
}

const latin1 = (bytes?: Uint8Array): string => (bytes ? asBuffer(bytes).toString('latin1') : '');

export const decodeWindows1252: Decoder = (bytes) =>
  latin1(bytes).replace(/[\x80-\x9f]/g, (sign) => WINDOWS_1252_SIGNS[sign.charCodeAt(0) - 0x80]);

function utf32Decoder(littleEndian: boolean): Decoder {
  let rest = Buffer.alloc(0);
  return (bytes) => {
    if (!bytes) return rest.length > 0 ? String.fromCharCode(REPLACEMENT) : '';
    const all = Buffer.concat([rest, bytes]);
    const characters = Array.from({ length: all.length >> 2 }, (_, index) => {
      const point = littleEndian ? all.readUInt32LE(4 * index) : all.readUInt32BE(4 * index);
      return String.fromCodePoint(point > 0x10ffff || point >> 11 === 0x1b ? REPLACEMENT : point);
    });
    rest = all.subarray(4 * characters.length);
    return characters.join('');
  };
}

export function decoderOf(charset: string): Decoder {
  if (charset === WINDOWS_1252) return decodeWindows1252;
  if (charset === 'iso-8859-1') return latin1;
  if (charset === 'us-ascii') return (bytes) => latin1(bytes).replace(/[\x80-\xff]/g, '\ufffd');
  if (charset.startsWith('utf-32')) return utf32Decoder(charset.endsWith('le'));
  const decoder = new TextDecoder(charset, { ignoreBOM: true });
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

function singleByteEncoder(charset: string): (text: string) => Uint8Array {
  const codes = new Map<string, number>();
  for (let byte = 0; byte < 256; byte++) codes.set(decoderOf(charset)(Uint8Array.of(byte)), byte);
  codes.delete('\ufffd');
  return (text) =>
    Uint8Array.from(text, (character) => {
      const byte = codes.get(character);
      if (byte !== undefined) return byte;
      const message = `'${character}' cannot be written in ${charset}. Set the option encoding to UTF-8.`;
      throw new SparkError('MALFORMED_CHARACTER_CODING', message);
    });
}

/** Unicode with an open byte order is written big-endian, as Java does. */
export function encoderOf(charset: string): (text: string) => Uint8Array {
  if (!charset.startsWith('utf-')) return singleByteEncoder(charset);
  const littleEndian = charset.endsWith('le');
  return (text) => {
    if (charset.startsWith('utf-16')) {
      const units = Buffer.from(text, 'utf16le');
      return littleEndian ? units : units.swap16();
    }
    const points = asBuffer(Uint32Array.from(text, (each) => each.codePointAt(0) as number));
    return littleEndian ? points : points.swap32();
  };
}
