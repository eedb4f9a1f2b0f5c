import { AnalysisException } from '../errors/spark-error';
import type { Term } from '../plan/unresolved-expression';
import { Cursor } from './cursor';
import { isName } from './keywords';

/** Adjacent string literals, as one. */
export function stringValue(cursor: Cursor): string {
  if (cursor.token.kind !== 'string') throw cursor.unexpected('a string in quotes');
  let value = '';
  while (cursor.token.kind === 'string') value += cursor.next().text;
  return value;
}

/** `:name` or `?`, if one comes next. */
export function parameterMarker(cursor: Cursor): (Term & { kind: 'parameter' }) | undefined {
  const first = cursor.token;
  if (first.key !== '?' && (first.key !== ':' || !isName(cursor.peek(1)))) return undefined;
  const key = cursor.next().key === '?' ? cursor.positionalMarkers++ : cursor.next().text;
  return { kind: 'parameter', key, origin: cursor.since(first) };
}

function textPiece(cursor: Cursor): string {
  if (cursor.token.kind === 'string') return stringValue(cursor);
  const marker = parameterMarker(cursor);
  if (!marker) throw cursor.unsupported('IDENTIFIER of anything but strings, parameters and ||');
  const { key, origin } = marker;
  const values = (cursor.options.parameters ?? {}) as Readonly<Record<string, Term>>;
  if (!Object.hasOwn(values, key)) {
    const message = `Give spark.sql() a value for the parameter ${key}.`;
    throw new AnalysisException('UNBOUND_SQL_PARAMETER', message, { origin });
  }
  const bound = values[key];
  if (bound.kind === 'literal' && typeof bound.value === 'string') return bound.value;
  const message = 'IDENTIFIER takes a string that is not NULL.';
  throw new AnalysisException('NOT_A_CONSTANT_STRING.WRONG_TYPE', message, { origin });
}

/** One name, or the several that an `IDENTIFIER('a.b')` spells. */
export function nameParts(cursor: Cursor): string[] {
  if (!isName(cursor.token)) throw cursor.unexpected('a name');
  if (!cursor.accept('IDENTIFIER', '(')) return [cursor.next().text];
  let spelled = textPiece(cursor);
  while (!cursor.accept(')')) {
    cursor.accept('||');
    spelled += textPiece(cursor);
  }
  const inner = new Cursor(spelled, {});
  const parts: string[] = [];
  do {
    if (!isName(inner.token)) throw inner.unexpected('a name');
    parts.push(inner.next().text);
  } while (inner.accept('.'));
  if (inner.token.kind !== 'end') throw inner.unexpected('the end of the name');
  return parts;
}

function refuseHyphen(cursor: Cursor): void {
  if (!cursor.at('-') || !isName(cursor.peek(1))) return;
  throw cursor.error('INVALID_IDENTIFIER', 'A name that holds a hyphen needs backticks around it.');
}

export function identifier(cursor: Cursor): string {
  const first = cursor.token;
  const parts = nameParts(cursor);
  if (parts.length > 1) {
    throw cursor.error('IDENTIFIER_TOO_MANY_NAME_PARTS', 'This name may have no dots.', first);
  }
  refuseHyphen(cursor);
  return parts[0];
}

export function dottedName(cursor: Cursor): string[] {
  const parts = nameParts(cursor);
  while (cursor.accept('.')) parts.push(...nameParts(cursor));
  refuseHyphen(cursor);
  return parts;
}

/** Column names in parentheses, if they come next. */
export function optionalColumns(cursor: Cursor): string[] | undefined {
  return cursor.at('(') ? cursor.tuple(identifier) : undefined;
}

/** Splits the argument of `col()` at its dots. Unlike in SQL, any character may be in a name. */
export function parseColumnName(name: string): string[] {
  if (!name.includes('.') && !name.includes('`')) return [name];
  const part = /(?:`((?:[^`]|``)*)`|([^`.]+))(?:\.(?!$)|$)/y;
  const parts: string[] = [];
  while (part.lastIndex < name.length) {
    const match = part.exec(name);
    if (!match) {
      throw new AnalysisException(
        'INVALID_ATTRIBUTE_NAME_SYNTAX',
        `'${name}' is not a column name. Put backticks around a name with dots, and double any backtick in it.`,
      );
    }
    parts.push(match[2] ?? match[1].replaceAll('``', '`'));
  }
  return parts;
}
