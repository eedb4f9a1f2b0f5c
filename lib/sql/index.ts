import { ParseException } from '../errors/spark-error';
import type { Term } from '../plan/unresolved-expression';
import type { Statement } from '../plan/unresolved-relation';
import type { Field, SqlType } from '../types/sql-type';
import { Cursor, type ParseOptions } from './cursor';
import { dataType, fieldDefinition, isIntervalUnit } from './data-type';
import { namedExpression } from './expression';
import { dottedName } from './names';
import { settingStatement } from './setting';
import { statement } from './statement';

export type { ParseOptions } from './cursor';
export { parseColumnName } from './names';

function parseAll<T>(text: string, options: ParseOptions, rule: (cursor: Cursor) => T): T {
  const cursor = new Cursor(text, options);
  const result = rule(cursor);
  while (rule === statement && cursor.accept(';'));
  if (cursor.token.kind !== 'end') throw cursor.unexpected('nothing more');
  return result;
}

export function parseStatement(text: string, options: ParseOptions = {}): Statement {
  return settingStatement(text) ?? parseAll(text, options, statement);
}

/** An expression, which may have an alias. */
export function parseExpression(text: string, options: ParseOptions = {}): Term {
  return parseAll(text, options, namedExpression);
}

export function parseDataType(text: string, options: ParseOptions = {}): SqlType {
  return parseAll(text, options, dataType);
}

/** The parts of a name such as `global_temp.people`. */
export function parseTableName(text: string): string[] {
  return parseAll(text, {}, dottedName);
}

/** A data type, or a list of fields such as `a INT, b STRING` as a struct. */
export function parseTypeOrSchema(text: string, options: ParseOptions = {}): SqlType {
  return parseAll(text, options, (cursor): SqlType => {
    const { kind, key } = cursor.peek(1);
    const isType =
      kind === 'end' ||
      ['<', '<>', '('].includes(key) ||
      (cursor.at('INTERVAL') && isIntervalUnit(cursor.peek(1)));
    return isType ? dataType(cursor) : { kind: 'struct', fields: cursor.list(fieldDefinition) };
  });
}

/** The fields of `a INT, b STRING` or of `STRUCT<a: INT, b: STRING>`. */
export function parseSchema(text: string, options: ParseOptions = {}): readonly Field[] {
  const type = parseTypeOrSchema(text, options);
  if (type.kind === 'struct') return type.fields;
  const message = `A schema names its columns, as in 'value ${text}'.`;
  throw new ParseException('PARSE_SYNTAX_ERROR', message);
}
