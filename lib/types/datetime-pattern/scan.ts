// Takes the fields out of a text as Java's strict parser does: greedily, and never going back.
import type { Element, FieldName, NumberElement } from './elements';
import { zoneReader } from './zone-text';

export type Fields = Partial<Record<FieldName, number> & Record<'zone' | 'offset', string>>;

/** Gives the position after what it read, or `FAILED`. */
type Scanner = (text: string, at: number, fields: Fields) => number;

const FAILED = -1;
const ZERO = '0'.charCodeAt(0);

/** A field may be in a text twice, if it has one value. */
function record<K extends keyof Fields>(
  fields: Fields,
  key: K,
  value: Fields[K],
  end: number,
): number {
  return (fields[key] ??= value) === value ? end : FAILED;
}

function countDigits(text: string, at: number, most: number): number {
  let count = 0;
  while (count < most && (text.charCodeAt(at + count) ^ ZERO) < 10) count++;
  return count;
}

function digitsValue(text: string, at: number, count: number): number {
  let value = 0;
  for (let index = at; index < at + count; index++)
    value = value * 10 + text.charCodeAt(index) - ZERO;
  return value;
}

/** `reserved` digits are left for the numbers of a fixed width that follow directly. */
function numberScanner(element: NumberElement, reserved: number): Scanner {
  const { field, minWidth, maxWidth, sign, reduced } = element;
  return (text, at, fields) => {
    const negative = sign !== 'none' && text[at] === '-';
    const positive = sign === 'wide' && text[at] === '+';
    const start = negative || positive ? at + 1 : at;
    const available = countDigits(text, start, maxWidth + reserved);
    if (available < minWidth) return FAILED;
    const width = Math.max(minWidth, available - reserved);
    const value = digitsValue(text, start, width);
    if (negative ? value === 0 : sign === 'wide' && positive !== width > minWidth) return FAILED;
    return record(fields, field, negative ? -value : reduced ? 2000 + value : value, start + width);
  };
}

/** Spark lets a fraction be shorter than its letters, so only a single `S` has a fixed width. */
function fixedWidth(element: Element): number | undefined {
  if (element.kind === 'fraction') return element.width === 1 ? 1 : undefined;
  const fixed = element.kind === 'number' && element.minWidth === element.maxWidth;
  return fixed ? element.maxWidth : undefined;
}

/** As in Java, nothing is reserved if the run of numbers goes on to one of a variable width. */
function reservedAfter(elements: readonly Element[], index: number): number {
  let reserved = 0;
  for (let next = index + 1; next < elements.length; next++) {
    const width = fixedWidth(elements[next]);
    if (width === undefined) return elements[next].kind === 'number' ? 0 : reserved;
    reserved += width;
  }
  return reserved;
}

function startsWith(text: string, at: number, lowerCase: string): boolean {
  return (
    text.startsWith(lowerCase, at) ||
    text.slice(at, at + lowerCase.length).toLowerCase() === lowerCase
  );
}

function elementScanner(element: Element, index: number, elements: readonly Element[]): Scanner {
  switch (element.kind) {
    case 'literal': {
      const expected = element.text.toLowerCase();
      return (text, at) => (startsWith(text, at, expected) ? at + expected.length : FAILED);
    }
    case 'number':
      return numberScanner(element, fixedWidth(element) ? 0 : reservedAfter(elements, index));
    case 'fraction':
      return (text, at, fields) => {
        const count = countDigits(text, at, element.width);
        const nano = digitsValue(text, at, count) * 10 ** (9 - count);
        return count === 0 ? FAILED : record(fields, 'nano', nano, at + count);
      };
    case 'name': {
      const names = element.names.map((name) => name.toLowerCase());
      return (text, at, fields) => {
        const found = names.findIndex((name) => startsWith(text, at, name));
        if (found < 0) return FAILED;
        return record(fields, element.field, element.first + found, at + names[found].length);
      };
    }
    case 'optional': {
      const scan = scannerOf(element.elements);
      return (text, at, fields) => {
        const tried = { ...fields };
        const end = scan(text, at, tried);
        return end === FAILED ? at : (Object.assign(fields, tried), end);
      };
    }
    default: {
      const read = zoneReader(element);
      const key = element.kind === 'offset' || element.kind === 'gmtOffset' ? 'offset' : 'zone';
      return (text, at, fields) => {
        const found = read(text, at);
        return found ? record(fields, key, found.zone, found.end) : FAILED;
      };
    }
  }
}

export function scannerOf(elements: readonly Element[]): Scanner {
  const scanners = elements.map(elementScanner);
  return (text, start, fields) => {
    let at = start;
    for (const scan of scanners) if ((at = scan(text, at, fields)) === FAILED) break;
    return at;
  };
}
