import { literal, type Expression, type Literal } from '../../plan/expression';
import { BINARY, STRING, type SqlType } from '../../types/sql-type';
import { oneOf } from '../signature';

export const STRING_OR_BINARY = oneOf(STRING, BINARY);

export function stringLiteral(text: string | null): Literal {
  return literal(text, STRING);
}

/** What values meet in: BINARY if all of them are, and otherwise STRING. */
export function binaryIfAll(args: readonly Expression[]): SqlType {
  return args.length > 0 && args.every(({ type }) => type.kind === 'binary') ? BINARY : STRING;
}
