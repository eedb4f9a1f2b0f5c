import type { Term } from '../plan/unresolved-expression';
import { namesZone } from '../types/datetime-text';
import { parseFloat32 } from '../types/number-text';
import * as types from '../types/sql-type';
import type { Cursor } from './cursor';
import { checkedDecimal, defaultTimestamp } from './data-type';
import { intervalLiteral } from './interval-literal';
import { startsClause } from './keywords';
import type { Token } from './lexer';
import { stringValue } from './names';
import { constant, text } from './terms';

const INTEGER_SUFFIXES = { Y: 'tinyint', S: 'smallint', L: 'bigint' } as const;
const MAX_FLOAT = 3.4028235e38;

/** Keywords that an operand may follow, and that therefore are no type in front of a string. */
const BEFORE_OPERANDS = new Set('WHEN THEN ELSE AND OR LIKE ILIKE RLIKE ESCAPE'.split(' '));

function integer(value: bigint, kind: types.IntegralKind): Term | undefined {
  if (BigInt.asIntN(types.INTEGRAL_BITS[kind], value) !== value) return undefined;
  return constant(kind === 'bigint' ? value : Number(value), { kind });
}

function decimal(cursor: Cursor, written: string, first: Token): Term {
  const [mantissa, exponent = '0'] = written.split('E');
  const [whole, fraction = ''] = mantissa.split('.');
  const unscaled = BigInt(whole + fraction);
  const scale = fraction.length - Number(exponent);
  const zeros = unscaled ? Math.max(0, -scale) : 0;
  const digits = String(unscaled).replace('-', '').length + zeros;
  const type = checkedDecimal(cursor, Math.max(digits, scale), Math.max(0, scale), first);
  return constant(unscaled * 10n ** BigInt(zeros), type);
}

function numberLiteral(cursor: Cursor): Term {
  const first = cursor.token;
  const written = (cursor.accept('-') ? '-' : '') + cursor.next().text.toUpperCase();
  if (/^-?\d{1,9}$/.test(written)) return constant(Number(written) | 0, types.INT);
  const digits = written.replace(/(BD|[YSLFD])$/, '');
  const suffix = written.slice(digits.length);
  const outOfRange = (kind: string): never => {
    const message = `${digits} does not fit the type ${kind.toUpperCase()}.`;
    throw cursor.error('INVALID_NUMERIC_LITERAL_RANGE', message, first);
  };
  if (suffix === 'Y' || suffix === 'S' || suffix === 'L') {
    return (
      integer(BigInt(digits), INTEGER_SUFFIXES[suffix]) ?? outOfRange(INTEGER_SUFFIXES[suffix])
    );
  }
  const value = Number(digits);
  if (suffix === 'F') {
    return Math.abs(value) > MAX_FLOAT
      ? outOfRange('float')
      : constant(parseFloat32(digits) as number, types.FLOAT);
  }
  if (suffix === 'D' || (!suffix && digits.includes('E'))) {
    return Number.isFinite(value) ? constant(value, types.DOUBLE) : outOfRange('double');
  }
  if (suffix || digits.includes('.')) return decimal(cursor, digits, first);
  const whole = BigInt(digits);
  return integer(whole, 'int') ?? integer(whole, 'bigint') ?? decimal(cursor, digits, first);
}

function typedLiteral(cursor: Cursor): Term {
  const first = cursor.next();
  const written = stringValue(cursor);
  const typed = (type: types.SqlType): Term => ({
    kind: 'typedLiteral',
    type,
    text: written,
    origin: cursor.since(first),
  });
  switch (first.key) {
    case 'DATE':
      return typed(types.DATE);
    case 'TIMESTAMP':
      return typed(namesZone(written) ? types.TIMESTAMP : defaultTimestamp(cursor));
    case 'TIMESTAMP_LTZ':
      return typed(types.TIMESTAMP);
    case 'TIMESTAMP_NTZ':
      return typed(types.TIMESTAMP_NTZ);
    case 'TIME':
      throw cursor.unsupported('the type TIME', first);
    case 'X': {
      if (!/^[\da-f]*$/i.test(written)) {
        throw cursor.error('INVALID_TYPED_LITERAL', "X'…' takes only hexadecimal digits.", first);
      }
      const even = written.length % 2 ? `0${written}` : written;
      return constant(new Uint8Array(Buffer.from(even, 'hex')), types.BINARY);
    }
    default: {
      const message = `${first.text} is no kind of literal. Use DATE, TIMESTAMP, TIMESTAMP_NTZ, TIMESTAMP_LTZ, INTERVAL or X.`;
      throw cursor.error('UNSUPPORTED_TYPED_LITERAL', message, first);
    }
  }
}

/** The literal that comes next, if one does. A minus sign is part of a number. */
export function literal(cursor: Cursor): Term | undefined {
  const { kind, key } = cursor.token;
  const next = cursor.peek(1);
  if (kind === 'number' || (key === '-' && next.kind === 'number')) return numberLiteral(cursor);
  if (kind === 'string') return text(stringValue(cursor));
  if (kind !== 'word') return undefined;
  if (cursor.accept('NULL')) return constant(null, types.VOID);
  if (cursor.acceptOneOf('TRUE', 'FALSE')) return constant(key === 'TRUE', types.BOOLEAN);
  if (key === 'INTERVAL') return intervalLiteral(cursor);
  const typed = next.kind === 'string' && key !== 'CASE' && !BEFORE_OPERANDS.has(key);
  return typed && !startsClause(cursor) ? typedLiteral(cursor) : undefined;
}
