// The small tables that commands answer with.
import { quoted } from '../analyzer/names';
import { OUTSIDE_CATALOGUE } from '../analyzer/terms/unknown-function';
import { AnalysisException } from '../errors/spark-error';
import { functionNames } from '../functions/catalogue';
import type { ActionOptions } from '../plan/action';
import type { Query, Statement } from '../plan/unresolved-relation';
import { BOOLEAN, field, STRING, typeName, type Field } from '../types/sql-type';
import type { Value } from '../types/value';
import { vectorOf } from '../vector/build';
import { GLOBAL_DATABASE, type SessionCatalog } from './session-catalog';

const DEFAULT_DATABASE = 'default';

function text(name: string): Field {
  return field(name, STRING, false);
}

function listing(fields: readonly Field[], rows: readonly (readonly Value[])[]): Query {
  const columns = fields.map(({ type }, index) =>
    vectorOf(
      type,
      rows.map((row) => row[index]),
    ),
  );
  return {
    kind: 'data',
    fields,
    batches: rows.length > 0 ? [{ length: rows.length, columns }] : [],
  };
}

export function noListing(): Query {
  return listing([], []);
}

export function listSettings(entries: readonly (readonly [string, string])[]): Query {
  return listing([text('key'), text('value')], entries);
}

/** The text is made by the action that reads it, since making it may run the query. */
export function listPlan(explain: (action: ActionOptions) => Promise<string>): Query {
  return {
    kind: 'mapBatches',
    input: { kind: 'oneRow' },
    fields: [text('plan')],
    async *map(_batches, _fields, action) {
      yield { length: 1, columns: [vectorOf(STRING, [await explain(action)])] };
    },
  };
}

export function listColumns(fields: readonly Field[]): Query {
  const rows = fields.map(({ name, type, metadata }) => [
    name,
    typeName(type),
    typeof metadata?.comment === 'string' ? metadata.comment : null,
  ]);
  return listing([text('col_name'), text('data_type'), field('comment', STRING)], rows);
}

/** Whether `name` is `parts` with anything between them. */
function fitsAround(name: string, parts: readonly string[]): boolean {
  const [first, ...middle] = parts;
  const last = middle.pop();
  if (last === undefined) return name === first;
  let position = first.length;
  for (const part of middle) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.startsWith(first) && name.slice(position).endsWith(last);
}

/** In a pattern, `*` stands for anything and `|` separates choices. */
function matching(names: Iterable<string>, like = '*'): string[] {
  const choices = like
    .toLowerCase()
    .split('|')
    .map((choice) => choice.trim().split('*'));
  return [...new Set(names)]
    .filter((name) => choices.some((parts) => fitsAround(name.toLowerCase(), parts)))
    .sort();
}

export function listCatalog(
  { what, like, database = DEFAULT_DATABASE }: Statement & { kind: 'show' },
  { views, globalViews, functions }: SessionCatalog,
): Query {
  const global = database.toLowerCase() === GLOBAL_DATABASE;
  if (!global && database.toLowerCase() !== DEFAULT_DATABASE) {
    const message = `There is no database ${quoted(database)}, only ${DEFAULT_DATABASE} and ${GLOBAL_DATABASE}.`;
    throw new AnalysisException('SCHEMA_NOT_FOUND', message);
  }
  if (what === 'functions') {
    const names = matching([...functionNames(), ...OUTSIDE_CATALOGUE, ...functions.keys()], like);
    return listing(
      [text('function')],
      names.map((name) => [name]),
    );
  }
  const name = text(what === 'views' ? 'viewName' : 'tableName');
  const rows = [
    ...matching(global ? globalViews.keys() : [], like).map((view) => [
      GLOBAL_DATABASE,
      view,
      true,
    ]),
    ...matching(views.keys(), like).map((view) => ['', view, true]),
  ];
  return listing([text('namespace'), name, field('isTemporary', BOOLEAN, false)], rows);
}
