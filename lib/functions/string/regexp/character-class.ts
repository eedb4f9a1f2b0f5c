// Reads whatever matches one character. Case is spelled out, since JavaScript has one flag for a
// whole pattern and that flag knows more than ASCII.
import type { Cursor } from './cursor';
import { propertySet, shorthandSet } from './properties';

const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const LAST_CASED = 0x1e943;
export const MAX_NESTING = 200;

let casedLetters: string | undefined;

function lettersWithCase({ flags }: Cursor): string {
  if (!flags.has('u')) return 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
  return (casedLetters ??= Array.from({ length: LAST_CASED + 1 }, (_, point) =>
    String.fromCodePoint(point),
  )
    .join('')
    .replace(/\P{Changes_When_Casemapped}/gu, ''));
}

const escaped = (point: number): string => `\\u{${point.toString(16)}}`;

function rangeSet(cursor: Cursor, first: number, last: number): string {
  const range = `${escaped(first)}-${escaped(last)}`;
  if (!cursor.flags.has('i')) return range;
  const end = cursor.flags.has('u') ? last : Math.min(last, 0x7f);
  if (first > end) return range;
  const anyCase = new RegExp(`[${escaped(first)}-${escaped(end)}]`, 'giu');
  return range + (lettersWithCase(cursor).match(anyCase) ?? []).join('');
}

/** After a backslash. */
function readEscapedPoint(cursor: Cursor): number {
  const octal = cursor.takeAdjacent(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return parseInt(octal[1], 8);
  const pair = cursor.takeAdjacent(/u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
  if (pair) return (parseInt(pair[1], 16) - 0xd7c0) * 0x400 + (parseInt(pair[2], 16) & 0x3ff);
  const hex = cursor.takeAdjacent(/x(\p{AHex}{2})|x\{(\p{AHex}+)\}|u(\p{AHex}{4})/uy);
  if (hex) {
    const point = parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
    return point <= 0x10ffff ? point : cursor.fail('a code point is too large');
  }
  const control = cursor.takeAdjacent(/c([^])/uy);
  if (control) return (control[1].codePointAt(0) as number) ^ 0x40;
  if (cursor.takeAdjacent(/N\{/y)) cursor.refuse('characters given by name');
  const [letter] = cursor.takeAdjacent(/[^]/uy) ?? cursor.fail('it ends in a backslash');
  if (!/[a-zA-Z0-9]/.test(letter)) return letter.codePointAt(0) as number;
  return CONTROLS[letter] ?? cursor.fail(`\\${letter} is not a valid escape here`);
}

function readPoint(cursor: Cursor): number {
  const [character] = cursor.take(/[^]/uy) ?? cursor.fail('a [ is never closed');
  return character === '\\' ? readEscapedPoint(cursor) : (character.codePointAt(0) as number);
}

function readNamedSet(cursor: Cursor): string | undefined {
  const match = cursor.take(/\\(?:([dswhvDSWHV])|([pP])(?:\{([^}]*)\}|([^{])))/y);
  if (!match) return undefined;
  const letter = match[1] ?? match[2];
  const lower = letter.toLowerCase();
  const set = match[1] ? shorthandSet(cursor, lower) : propertySet(cursor, match[3] ?? match[4]);
  return `[${letter === lower ? '' : '^'}${set}]`;
}

function readRange(cursor: Cursor): string {
  const first = readPoint(cursor);
  const last = cursor.take(/-(?![[\]])/y) ? readPoint(cursor) : first;
  return last >= first ? rangeSet(cursor, first, last) : cursor.fail('a range runs backwards');
}

/** After a `[`. A `]` that comes first is an ordinary character. */
function readClass(cursor: Cursor, depth: number): string {
  if (depth > MAX_NESTING) cursor.refuse(`classes nested over ${MAX_NESTING} deep`);
  const negated = cursor.takeAdjacent(/\^/y) ? '^' : '';
  const operands = [''];
  do {
    if (cursor.take(/&&/y)) operands.push('');
    else if (cursor.take(/\[/y)) operands[operands.length - 1] += readClass(cursor, depth + 1);
    else operands[operands.length - 1] += readNamedSet(cursor) ?? readRange(cursor);
  } while (!cursor.take(/\]/y));
  if (operands.length === 1) return `[${negated}${operands[0]}]`;
  if (operands.includes('')) cursor.refuse('an && with nothing on one side');
  return `[${negated}${operands.map((set) => `[${set}]`).join('&&')}]`;
}

/** A class, a named set or a single character. */
export function readCharacter(cursor: Cursor): string {
  if (cursor.take(/\[/y)) return readClass(cursor, 0);
  const named = readNamedSet(cursor);
  if (named) return named;
  const point = readPoint(cursor);
  return cursor.flags.has('i') ? `[${rangeSet(cursor, point, point)}]` : escaped(point);
}
