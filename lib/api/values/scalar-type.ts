import { types } from 'node:util';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DOUBLE,
  INT,
  STRING,
  TIMESTAMP,
  VOID,
  type SqlType,
} from '../../types/sql-type';

/** The type of a JavaScript value that holds no other values. */
export function scalarTypeOf(value: unknown): SqlType | undefined {
  if (typeof value === 'number') {
    if ((value | 0) === value) return INT;
    return Number.isSafeInteger(value) ? BIGINT : DOUBLE;
  }
  if (typeof value === 'string') return STRING;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value === 'bigint') return BIGINT;
  if (value === null || value === undefined) return VOID;
  if (types.isDate(value)) return TIMESTAMP;
  return types.isUint8Array(value) ? BINARY : undefined;
}
