import { AnalysisException } from '../errors/spark-error';
import type { Term } from '../plan/unresolved-expression';
import type { Grouping, Query, Select } from '../plan/unresolved-relation';
import type { Cursor } from './cursor';
import { expression, namedExpression } from './expression';
import { fromClause, lateralViews } from './from';
import { acceptDistinct } from './function-call';
import { isBoundary, isName, startsClause } from './keywords';
import { windowClause } from './window';

/** `(a, b)`, `()` or one expression. */
function groupingSet(cursor: Cursor): Term[] {
  if (cursor.accept('(', ')')) return [];
  const isList = cursor.at('(') && isBoundary(cursor.peek(cursor.token.span + 1));
  return isList && cursor.peek(1).key !== 'SELECT'
    ? cursor.tuple(expression)
    : [expression(cursor)];
}

function rollupOrCube(cursor: Cursor): (Grouping & { kind: 'rollup' | 'cube' }) | undefined {
  const first = cursor.token;
  if (cursor.peek(1).key !== '(' || !cursor.acceptOneOf('ROLLUP', 'CUBE')) return undefined;
  const sets = cursor.tuple(groupingSet);
  if (sets.some((set) => set.length === 0)) {
    throw cursor.error('_LEGACY_ERROR_TEMP_0051', `${first.key} takes no empty set.`, first);
  }
  return { kind: first.key === 'CUBE' ? 'cube' : 'rollup', sets };
}

const MAX_NESTED_CUBE = 12;

/** One item of GROUPING SETS, spelled out as the sets that it stands for. */
function groupingElement(cursor: Cursor): Term[][] {
  const first = cursor.token;
  if (cursor.at('GROUPING', 'SETS')) return groupingSets(cursor);
  const nested = rollupOrCube(cursor);
  if (!nested) return [groupingSet(cursor)];
  const { kind, sets } = nested;
  if (kind === 'rollup')
    return [...sets.map((_, dropped) => sets.slice(0, sets.length - dropped).flat()), []];
  if (sets.length > MAX_NESTED_CUBE) {
    throw cursor.unsupported(`a CUBE of over ${MAX_NESTED_CUBE} items in GROUPING SETS`, first);
  }
  return sets.reduceRight<Term[][]>(
    (rest, set) => [...rest.map((tail) => [...set, ...tail]), ...rest],
    [[]],
  );
}

function groupingSets(cursor: Cursor): Term[][] {
  cursor.expect('GROUPING', 'SETS');
  return cursor.nested(() => cursor.tuple(groupingElement)).flat();
}

function grouping(cursor: Cursor): Grouping {
  if (cursor.at('GROUPING', 'SETS')) return { kind: 'sets', sets: groupingSets(cursor) };
  return rollupOrCube(cursor) ?? { kind: 'key', key: expression(cursor) };
}

function groupByClause(cursor: Cursor): Select['groupBy'] {
  if (!cursor.accept('GROUP', 'BY')) return undefined;
  const next = cursor.peek(1);
  const alone = (isBoundary(next) && next.key !== ',') || startsClause(cursor, 1);
  if (alone && cursor.accept('ALL')) return 'all';
  const items = cursor.list(grouping);
  const keys = items.flatMap((item) => (item.kind === 'key' ? [item.key] : []));
  if (keys.length < items.length) return items;
  if (cursor.at('GROUPING', 'SETS')) return [{ kind: 'sets', sets: groupingSets(cursor), keys }];
  if (!cursor.accept('WITH')) return items;
  const kind = cursor.expectOneOf('ROLLUP', 'CUBE') === 'CUBE' ? 'cube' : 'rollup';
  return [{ kind, sets: keys.map((key) => [key]) }];
}

function selectItem(cursor: Cursor): Term {
  const next = cursor.peek(1);
  if (cursor.at('FROM') && isName(next) && next.key !== 'AS' && !startsClause(cursor, 1)) {
    if (cursor.peek(-1).key !== ',') throw cursor.unexpected('a column or an expression');
    const origin = cursor.since(cursor.peek(-1));
    throw new AnalysisException('TRAILING_COMMA_IN_SELECT', 'Remove the comma before FROM.', {
      origin,
    });
  }
  return namedExpression(cursor);
}

/** `SELECT [DISTINCT] a, b` */
export function selectClause(cursor: Cursor): Pick<Select, 'kind' | 'distinct' | 'columns'> {
  cursor.expect('SELECT');
  const next = cursor.peek(1);
  if (cursor.at('TRANSFORM', '(') && cursor.peek(next.span + 2).key === 'USING') {
    throw cursor.unsupported('SELECT TRANSFORM');
  }
  return { kind: 'select', distinct: acceptDistinct(cursor), columns: cursor.list(selectItem) };
}

/** One SELECT block. `source` is given when the FROM clause came first. */
export function select(cursor: Cursor, source?: Query): Query {
  const first = cursor.token;
  const head = selectClause(cursor);
  const from: Query = source ?? (cursor.at('FROM') ? fromClause(cursor) : { kind: 'oneRow' });
  const condition = (key: string): Term | undefined =>
    cursor.accept(key) ? expression(cursor) : undefined;
  return {
    ...head,
    input: lateralViews(cursor, from),
    where: condition('WHERE'),
    groupBy: groupByClause(cursor),
    having: condition('HAVING'),
    windows: windowClause(cursor),
    qualify: condition('QUALIFY'),
    origin: cursor.since(first),
  };
}
