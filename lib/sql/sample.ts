import type { Query } from '../plan/unresolved-relation';
import type { Cursor } from './cursor';
import { wholeNumber } from './data-type';
import { expression } from './expression';

function fractionOf(cursor: Cursor): number | undefined {
  if (cursor.accept('BUCKET')) {
    const taken = wholeNumber(cursor);
    cursor.expect('OUT', 'OF');
    const fraction = taken / wholeNumber(cursor);
    if (!cursor.at('ON')) return fraction;
    throw cursor.error('_LEGACY_ERROR_TEMP_0015', 'TABLESAMPLE takes BUCKET only without ON.');
  }
  if (cursor.peek(cursor.at('-') ? 2 : 1).key !== 'PERCENT') return undefined;
  const percent = (cursor.accept('-') ? -1 : 1) * Number(cursor.next().text);
  cursor.next();
  return percent / 100;
}

function seedOf(cursor: Cursor): bigint {
  if (!cursor.accept('REPEATABLE')) return BigInt(Math.floor(Math.random() * 2 ** 31));
  return BigInt(cursor.parenthesized(wholeNumber));
}

/** `input` under the TABLESAMPLE that comes next, or as it is. */
export function sampled(cursor: Cursor, input: Query): Query {
  const first = cursor.token;
  if (!cursor.accept('TABLESAMPLE', '(')) return input;
  if (cursor.at(')'))
    throw cursor.error('_LEGACY_ERROR_TEMP_0014', 'Say how much to sample, as in (10 PERCENT).');
  const upperBound = fractionOf(cursor);
  if (upperBound === undefined) {
    const count = expression(cursor);
    if (cursor.at(')'))
      throw cursor.error(
        '_LEGACY_ERROR_TEMP_0015',
        'TABLESAMPLE takes PERCENT, ROWS or BUCKET.',
        first,
      );
    cursor.expect('ROWS', ')');
    seedOf(cursor);
    return { kind: 'limit', input, count, origin: cursor.since(first) };
  }
  cursor.expect(')');
  if (!(upperBound >= 0 && upperBound <= 1)) {
    throw cursor.error(
      '_LEGACY_ERROR_TEMP_0064',
      'A sample is from 0 to 100 percent of a table.',
      first,
    );
  }
  return {
    kind: 'sample',
    input,
    lowerBound: 0,
    upperBound,
    withReplacement: false,
    seed: seedOf(cursor),
  };
}
