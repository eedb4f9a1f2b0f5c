// Text that was taken for UTF-8 and is not. It is judged a line at a time, so that the result does
// not depend on where a file is cut.
import { isUtf8 } from 'node:buffer';
import { decodeWindows1252 } from './charsets';
import { CR, LF } from './line-ends';

/** The bytes outside ASCII: UTF-8 characters, and the others. */
export interface Census {
  readonly characters: number;
  readonly strays: number;
  /** Whether the strays come in runs, as whole words of Cyrillic or Japanese do. */
  readonly foreign: boolean;
}

const FOREIGN_RUN = 4;

export function censusOf(bytes: Buffer): Census {
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const [raw, decoded] = [bytes.toString('latin1'), bytes.toString()];
  const strays = count(decoded, /\ufffd/g) - count(raw, /\xef\xbf\xbd/g);
  const runs = count(raw, new RegExp(`[\\x80-\\xff]{${FOREIGN_RUN},}`, 'g'));
  return {
    characters: count(decoded, /[^\0-\x7f]/gu) - strays,
    strays,
    foreign: strays > 0 && 4 * runs > count(raw, /[\x80-\xff]+/g),
  };
}

export function looksLikeWindows1252({ characters, strays, foreign }: Census): boolean {
  return strays > characters && !foreign;
}

/**
 * The same lines as UTF-8. With `guess`, one that looks like Windows-1252 is read as that. In any
 * other, stray bytes become U+FFFD, and `onLoss` is told where the line starts in the result.
 */
export function repairUtf8(bytes: Buffer, guess: boolean, onLoss: (at: number) => void): Buffer {
  const parts: Buffer[] = [];
  let [copied, growth] = [0, 0];
  for (let start = 0, end = 0; start < bytes.length; start = ++end) {
    let seen = 0;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) seen |= bytes[end++];
    if (seen < 0x80) continue;
    const line = bytes.subarray(start, end);
    if (isUtf8(line)) continue;
    const legacy = guess && looksLikeWindows1252(censusOf(line));
    const repaired = Buffer.from(legacy ? decodeWindows1252(line) : line.toString());
    if (!legacy) onLoss(start + growth);
    parts.push(bytes.subarray(copied, start), repaired);
    [copied, growth] = [end, growth + repaired.length - line.length];
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}
