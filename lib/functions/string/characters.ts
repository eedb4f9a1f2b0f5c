// Spark counts code points, where JavaScript counts UTF-16 units.
import { asBuffer, encodeUtf8 } from '../../types/utf8';

const SURROGATE = /[\ud800-\udfff]/;

/** The code points of `text`, to index and to measure. */
export function charactersOf(text: string): ArrayLike<string> {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

export function characterCount(text: string): number {
  return charactersOf(text).length;
}

/** `slice`, by code point. */
export function sliceCharacters(text: string, start: number, end?: number): string {
  return SURROGATE.test(text)
    ? Array.from(text).slice(start, end).join('')
    : text.slice(start, end);
}

/** `text` with U+FFFD in place of each sequence of bytes that is not UTF-8. */
export function validText(text: string): string {
  return text.isWellFormed() ? text : asBuffer(encodeUtf8(text)).toString();
}

/** The start of a value, to quote in a message. */
export function excerpt(text: string): string {
  return `'${validText(text.length > 200 ? `${text.slice(0, 200)}...` : text)}'`;
}
