import type { Term } from '../plan/unresolved-expression';
import type { Query } from '../plan/unresolved-relation';
import type { Cursor } from './cursor';
import { expression, namedExpression } from './expression';
import { extension } from './from';
import { dottedName, identifier } from './names';
import { organized, queryPrimary, setOperator } from './query';
import { sampled } from './sample';
import { selectClause } from './select';
import { STAR } from './terms';
import { windowClause } from './window';

function projection(input: Query, columns: readonly Term[]): Query & { kind: 'select' } {
  return { kind: 'select', input, distinct: false, columns, windows: [] };
}

/** A whole number is the position of a column of the input. */
function groupingKey(cursor: Cursor): Term {
  const key = namedExpression(cursor);
  if (key.kind !== 'literal' || key.type.kind !== 'int') return key;
  return {
    kind: 'column',
    parts: [String(key.value)],
    position: key.value as number,
    origin: key.origin,
  };
}

function aggregation(cursor: Cursor, input: Query): Query {
  const aggregates = cursor.at('GROUP', 'BY') ? [] : cursor.list(namedExpression);
  const keys = cursor.accept('GROUP', 'BY') ? cursor.list(groupingKey) : [];
  return { kind: 'aggregate', input, grouping: 'groupBy', keys, aggregates };
}

function assignments(cursor: Cursor, source: Query): Query {
  let input = source;
  do {
    const name = identifier(cursor);
    cursor.expect('=');
    // The filter keeps every row. It is there to fail when the column does not exist.
    const column: Term = { kind: 'column', parts: [name] };
    const tests = ['isnull', 'isnotnull'].map((test): Term => ({
      kind: 'function',
      name: test,
      args: [column],
    }));
    input = { kind: 'filter', input, condition: { kind: 'function', name: 'or', args: tests } };
    input = { kind: 'withColumns', input, columns: [[name, expression(cursor)]] };
    cursor.grow();
  } while (cursor.accept(','));
  return input;
}

/** What follows `|>`. */
export function pipeOperator(cursor: Cursor, input: Query): Query {
  if (cursor.at('SELECT')) return { ...selectClause(cursor), input, windows: windowClause(cursor) };
  if (cursor.accept('EXTEND')) return projection(input, [STAR, ...cursor.list(namedExpression)]);
  if (cursor.accept('DROP')) {
    return projection(input, [{ kind: 'star', qualifier: [], except: cursor.list(dottedName) }]);
  }
  if (cursor.accept('WHERE')) return { ...projection(input, [STAR]), where: expression(cursor) };
  if (cursor.accept('AS')) return { kind: 'alias', input, name: identifier(cursor) };
  if (cursor.accept('SET')) return assignments(cursor, input);
  if (cursor.accept('AGGREGATE')) return aggregation(cursor, input);
  const operator = setOperator(cursor, 'UNION', 'INTERSECT', 'EXCEPT', 'MINUS');
  if (operator) return { ...operator, left: input, right: cursor.nested(queryPrimary) };
  if (cursor.at('TABLESAMPLE')) return sampled(cursor, input);
  const first = cursor.token;
  const result = extension(cursor, input) ?? organized(cursor, input);
  if (cursor.token === first) throw cursor.unexpected('an operator such as SELECT or WHERE');
  return result;
}
