// Views, common table expressions, and files that SQL names as tables.
import { ParseException } from '../../errors/spark-error';
import { isFormat } from '../../io';
import type { CommonTable } from '../../plan/unresolved-relation';
import type { Bound } from '../bound';
import type { CommonTables, Context, View } from '../context';
import { nearMatches, quoted, repeatedName, sameName } from '../names';
import { refusal } from '../scope';
import { bindQuery, type QueryOf } from './bind-query';
import { qualify, renameAll } from './columns';
import { bindRecursion, withoutSelf } from './recursion';
import { bindRead, enclosing } from './source';

function bindView(view: View, context: Context): Bound {
  if (context.openViews.includes(view)) {
    throw refusal('RECURSIVE_VIEW', `The view ${quoted(view.name)} would be defined by itself.`);
  }
  return bindQuery(view.query, {
    ...context,
    ...(view.definedWith && { ...view.definedWith, seeded: new WeakMap() }),
    commonTables: undefined,
    correlation: undefined,
    openViews: [...context.openViews, view],
  });
}

export function bindNamedTable(query: QueryOf<'table'>, context: Context): Bound {
  const { parts } = query;
  const { settings, catalog } = context;
  const commonNames: string[][] = [];
  for (let table = context.commonTables; table && parts.length === 1; table = table.next) {
    if (sameName(table.name, parts[0], settings)) return qualify(enclosing(table.bind()), parts);
    commonNames.push([table.name]);
  }
  const view = catalog.findView(parts, settings);
  if (view) return qualify(enclosing(bindView(view, context)), parts);
  const format = parts[0].toLowerCase();
  if (parts.length === 2 && isFormat(format)) {
    return bindRead({ kind: 'read', format, paths: [parts[1]], options: {} }, query, context);
  }
  throw unknownView(parts, [...commonNames, ...catalog.viewNames()]);
}

export function unknownView(
  parts: readonly string[],
  known: readonly (readonly string[])[],
): Error {
  const offer = nearMatches(parts.join('.'), known) || ' Make one with createOrReplaceTempView().';
  return refusal('TABLE_OR_VIEW_NOT_FOUND', `There is no view ${quoted(parts)}.${offer}`);
}

function define(table: CommonTable, recursive: boolean, context: Context): CommonTables {
  const { name, columns, query } = table;
  const bindAnew = (): Bound => {
    const recursion = recursive && bindRecursion(table, context);
    if (recursion) return recursion;
    const bound = bindQuery(query, recursive ? withoutSelf(name, context) : context);
    return columns ? renameAll(columns, bound) : bound;
  };
  // Binding it now finds the faults of a table that nothing uses.
  const unused = [bindAnew()];
  return { name, bind: () => unused.pop() ?? bindAnew(), next: context.commonTables };
}

export function bindWith({ tables, recursive, input }: QueryOf<'with'>, outer: Context): Bound {
  const repeated = repeatedName(
    tables.map(({ name }) => name),
    outer.settings,
  );
  if (repeated !== undefined) {
    throw new ParseException('DUPLICATED_CTE_NAMES', `WITH defines ${quoted(repeated)} twice.`);
  }
  const context = tables.reduce(
    (earlier: Context, table) => ({ ...earlier, commonTables: define(table, recursive, earlier) }),
    outer,
  );
  return enclosing(bindQuery(input, context));
}
