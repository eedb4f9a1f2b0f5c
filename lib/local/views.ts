// The statements that make, drop and cache views.
import type { View } from '../analyzer/context';
import { unknownView } from '../analyzer/queries/named-table';
import { quoted, repeatedName } from '../analyzer/names';
import { AnalysisException } from '../errors/spark-error';
import type { Parameters, Query, Statement } from '../plan/unresolved-relation';
import { cache, uncache } from './caches';
import { planPart, type Planned } from './planning';
import { isGlobalName } from './session-catalog';
import type { SessionState } from './session-state';

type CreateView = Statement & { kind: 'createView' };

function checkColumns({ name, columns }: CreateView, { fields, configuration }: Planned): void {
  if (columns && columns.length !== fields.length) {
    throw new AnalysisException(
      `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${columns.length > fields.length ? 'NOT_ENOUGH' : 'TOO_MANY'}_DATA_COLUMNS`,
      `The view ${quoted(name)} names ${columns.length} column(s), but has ${fields.length}.`,
    );
  }
  const repeated = repeatedName(columns ?? fields.map((each) => each.name), configuration.settings);
  if (repeated === undefined) return;
  const message = `The view ${quoted(name)} would have two columns called ${quoted(repeated)}.`;
  throw new AnalysisException('COLUMN_ALREADY_EXISTS', message);
}

/**
 * The view is there at once for whatever follows. If its query then turns out to be faulty, which
 * may take the opening of a file to tell, the earlier view is put back.
 */
export function createView(
  statement: CreateView,
  parameters: Parameters,
  state: SessionState,
): void | Promise<void> {
  const { name, global, columns, ifExists } = statement;
  const earlier = state.findView(name, global);
  if (earlier && ifExists === 'ignore') return undefined;
  if (ifExists === 'fail') state.checkNoView(name, global);
  const definedWith = { settings: state.configuration.settings, parameters };
  const query: Query = columns
    ? { kind: 'toDF', input: statement.query, names: columns }
    : statement.query;
  const view: View = { name, query, definedWith };
  state.setView(name, global, view);
  const undo = (error: unknown): never => {
    if (state.findView(name, global) === view) state.setView(name, global, earlier);
    throw error;
  };
  try {
    const planned = planPart(statement.query, parameters, state.snapshot());
    if (!(planned instanceof Promise)) return checkColumns(statement, planned);
    return planned.then((result) => checkColumns(statement, result)).catch(undo);
  } catch (error) {
    return undo(error);
  }
}

export function changeView(
  { kind, parts, ifExists }: Statement & { kind: 'dropView' | 'cache' | 'uncache' },
  state: SessionState,
): void {
  const { settings } = state.configuration;
  const view = state.catalog.findView(parts, settings);
  if (!view && ifExists) return;
  if (!view) throw unknownView(parts, state.catalog.viewNames());
  if (kind === 'cache') return cache(view.query);
  uncache(view.query);
  if (kind === 'dropView') state.setView(view.name, isGlobalName(parts, settings), undefined);
}
