import type { ExplainMode, Query, Statement } from '../plan/unresolved-relation';
import type { Cursor } from './cursor';
import { fieldDefinition } from './data-type';
import { intervalLiteral } from './interval-literal';
import { isBoundary, isName, startsQuery } from './keywords';
import { dottedName, identifier, stringValue } from './names';
import { query } from './query';

/** The first words of the statements of Spark's that need a catalog, a cluster or scripting. */
const UNSUPPORTED = new Set(
  `ADD ALTER ANALYZE BEGIN CALL COMMENT COMMIT CREATE DECLARE DROP EXECUTE EXPORT GRANT IMPORT
  LIST LOAD LOCK MSCK REFRESH REPAIR REPLACE REVOKE ROLLBACK SHOW START TRUNCATE UNLOCK USE`.split(
    /\s+/,
  ),
);

function skipComment(cursor: Cursor): void {
  if (cursor.accept('COMMENT')) stringValue(cursor);
}

function option(cursor: Cursor): [string, string] {
  const key = isName(cursor.token) ? dottedName(cursor).join('.') : cursor.next().text;
  cursor.accept('=');
  if (isBoundary(cursor.token)) throw cursor.unexpected('a value');
  return [key.toLowerCase(), cursor.next().text];
}

/** `[(a INT, …)] USING parquet OPTIONS (path '…')` */
function fileView(cursor: Cursor): Query {
  const schema = cursor.at('(') ? cursor.tuple(fieldDefinition) : undefined;
  cursor.expect('USING');
  const format = dottedName(cursor).join('.').toLowerCase();
  const { path, ...options } = Object.fromEntries(
    cursor.accept('OPTIONS') ? cursor.tuple(option) : [],
  );
  return { kind: 'read', format, paths: path === undefined ? [] : [path], options, schema };
}

function viewColumn(cursor: Cursor): string {
  const name = identifier(cursor);
  skipComment(cursor);
  return name;
}

function createView(cursor: Cursor): Statement {
  const first = cursor.next();
  const replace = cursor.accept('OR', 'REPLACE');
  const global = cursor.accept('GLOBAL');
  if (!cursor.acceptOneOf('TEMP', 'TEMPORARY') || !cursor.accept('VIEW')) {
    throw cursor.unsupported('CREATE of anything but a TEMPORARY VIEW', first);
  }
  if (cursor.at('IF', 'NOT', 'EXISTS')) {
    throw cursor.error(
      '_LEGACY_ERROR_TEMP_0053',
      'A temporary view takes OR REPLACE, but not IF NOT EXISTS.',
    );
  }
  const [name, ...more] = dottedName(cursor);
  if (more.length) {
    throw cursor.error(
      'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
      "A temporary view's name has no dots.",
      first,
    );
  }
  const view = {
    kind: 'createView',
    name,
    global,
    ifExists: replace ? 'replace' : 'fail',
  } as const;
  const afterColumns = cursor.peek(cursor.at('(') ? cursor.token.span + 1 : 0);
  if (afterColumns.key === 'USING') return { ...view, query: fileView(cursor) };
  const columns = cursor.at('(') ? cursor.tuple(viewColumn) : undefined;
  skipComment(cursor);
  cursor.expect('AS');
  return { ...view, columns, query: query(cursor) };
}

function zoneOf(cursor: Cursor): string {
  if (cursor.accept('LOCAL')) return Intl.DateTimeFormat().resolvedOptions().timeZone;
  const first = cursor.token;
  const offset = cursor.at('INTERVAL') && intervalLiteral(cursor);
  if (!offset) return stringValue(cursor);
  const micros =
    offset.kind === 'literal' && typeof offset.value === 'bigint' ? Number(offset.value) : NaN;
  if (!(Math.abs(micros) <= 18 * 3600e6 && micros % 1e6 === 0)) {
    const message = 'A time zone is whole seconds, up to 18 hours from UTC.';
    throw cursor.error('INVALID_INTERVAL_FORMAT.TIMEZONE_INTERVAL_OUT_OF_RANGE', message, first);
  }
  const clock = new Date(Math.abs(micros) / 1000).toISOString().slice(11, 19);
  return micros === 0 ? 'Z' : `${micros < 0 ? '-' : '+'}${clock.replace(/:00$/, '')}`;
}

function describe(cursor: Cursor): Statement {
  const first = cursor.next();
  if (cursor.at('FUNCTION') && !isBoundary(cursor.peek(1)))
    throw cursor.unsupported('DESCRIBE FUNCTION', first);
  const isQuery =
    cursor.accept('QUERY') || cursor.at('(') || (!cursor.at('TABLE') && startsQuery(cursor));
  if (isQuery) return { kind: 'describe', query: query(cursor) };
  if (isName(cursor.peek(1))) cursor.accept('TABLE');
  const parts = dottedName(cursor);
  if (isName(cursor.token)) throw cursor.unsupported('this form of DESCRIBE', first);
  return { kind: 'describe', query: { kind: 'table', parts, origin: cursor.since(first) } };
}

function show(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.acceptOneOf('ALL', 'SYSTEM');
  const word = cursor.acceptOneOf('TABLES', 'VIEWS', 'FUNCTIONS');
  if (!word) throw cursor.unsupported('this form of SHOW', first);
  const database = cursor.acceptOneOf('IN', 'FROM') && dottedName(cursor).join('.');
  cursor.accept('LIKE');
  const like = isBoundary(cursor.token) ? undefined : cursor.next().text;
  return { kind: 'show', what: word.toLowerCase() as Lowercase<typeof word>, database, like };
}

function cache(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.accept('LAZY');
  cursor.expect('TABLE');
  const parts = dottedName(cursor);
  if (cursor.accept('OPTIONS')) cursor.tuple(option);
  if (cursor.at('AS') || startsQuery(cursor))
    throw cursor.unsupported('CACHE TABLE with a query', first);
  return { kind: 'cache', parts };
}

export function statement(cursor: Cursor): Statement {
  const { key } = cursor.token;
  if (key === 'CREATE') return createView(cursor);
  if (key === 'DESC' || key === 'DESCRIBE') return describe(cursor);
  if (key === 'SHOW') return show(cursor);
  if (key === 'CACHE') return cache(cursor);
  if (cursor.accept('CLEAR', 'CACHE')) return { kind: 'clearCache' };
  if (cursor.accept('UNCACHE', 'TABLE')) {
    const ifExists = cursor.accept('IF', 'EXISTS');
    return { kind: 'uncache', ifExists, parts: dottedName(cursor) };
  }
  if (cursor.accept('DROP', 'VIEW')) {
    const ifExists = cursor.accept('IF', 'EXISTS');
    return { kind: 'dropView', ifExists, parts: dottedName(cursor) };
  }
  if (cursor.accept('SET', 'TIME', 'ZONE')) {
    return { kind: 'set', key: 'spark.sql.session.timeZone', value: zoneOf(cursor) };
  }
  if (cursor.accept('EXPLAIN')) {
    const word = cursor.acceptOneOf('EXTENDED', 'CODEGEN', 'COST', 'FORMATTED', 'ANALYZE');
    return {
      kind: 'explain',
      mode: (word?.toLowerCase() ?? 'simple') as ExplainMode,
      query: query(cursor),
    };
  }
  if (UNSUPPORTED.has(key)) throw cursor.unsupported(`this ${key} statement`);
  if (cursor.token.kind === 'end')
    throw cursor.error('PARSE_EMPTY_STATEMENT', 'The SQL text is empty.');
  return { kind: 'query', query: query(cursor) };
}
