import { types } from 'node:util';
import { SparkError } from '../errors/spark-error';
import type { Term } from '../plan/unresolved-expression';
import type { SqlType } from '../types/sql-type';
import type { Value } from '../types/value';
import { describeValue, isRecord } from './arguments';
import { scalarTypeOf } from './values/scalar-type';

/** What can stand in an expression as a constant. */
export type Literal =
  | null
  | undefined
  | boolean
  | number
  | bigint
  | string
  | Date
  | Uint8Array
  | readonly Literal[]
  | ReadonlyMap<Literal, Literal>
  | { readonly [field: string]: Literal };

const MAX_LITERAL_DEPTH = 100;

function refusal(value: unknown, advice: string): SparkError {
  const message = `${describeValue(value)} cannot be a literal. ${advice}`;
  return new SparkError('UNSUPPORTED_FEATURE.LITERAL_TYPE', message);
}

function scalarValue(value: unknown, type: SqlType): Value {
  switch (type.kind) {
    case 'int':
      return (value as number) | 0;
    case 'bigint': {
      const whole = BigInt(value as number | bigint);
      if (whole === BigInt.asIntN(64, whole)) return whole;
      throw refusal(
        value,
        'It does not fit in 64 bits: give it as a string and cast that to DECIMAL.',
      );
    }
    case 'timestamp': {
      if (Number.isNaN(Number(value))) throw refusal(value, 'Give a valid Date, or null.');
      return BigInt(Number(value)) * 1000n;
    }
    case 'binary':
      return Uint8Array.from(value as Uint8Array);
    default:
      return (value ?? null) as Value;
  }
}

function isPlainRecord(value: unknown): value is Record<string, unknown> {
  return (
    isRecord(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)
  );
}

/** The expression for a JavaScript value. `termOf` knows the values that are expressions already. */
export function literalTerm(
  value: unknown,
  termOf: (value: unknown) => Term | undefined,
  depth = 0,
): Term {
  const known = termOf(value);
  if (known) return known;
  const type = scalarTypeOf(value);
  if (type) return { kind: 'literal', type, value: scalarValue(value, type) };
  if (depth === MAX_LITERAL_DEPTH) throw refusal(value, `It nests more than ${depth} deep.`);
  const construct = (name: string, parts: readonly unknown[]): Term => ({
    kind: 'function',
    name,
    args: Array.from(parts, (part) => literalTerm(part, termOf, depth + 1)),
  });
  if (Array.isArray(value)) return construct('array', value);
  if (types.isMap(value)) return construct('map', [...value].flat());
  if (isPlainRecord(value)) return construct('named_struct', Object.entries(value).flat());
  throw refusal(
    value,
    'Give a Column, a primitive, a Date, a Uint8Array, an array, a Map or a plain object.',
  );
}
