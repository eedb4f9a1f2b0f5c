// The steps that add, drop and rename columns.
import type { Term } from '../../plan/unresolved-expression';
import { newColumn, type Bound, type BoundColumn } from '../bound';
import type { Context } from '../context';
import { columnsNamed, quoted, repeatedName } from '../names';
import { refusal } from '../scope';
import { unwrap } from '../terms/bind-term';
import { matchReference } from '../terms/lookup';
import type { QueryOf } from './bind-query';
import { bindProject } from './select';

function withColumnList(input: Bound, columns: readonly BoundColumn[]): Bound {
  return { relation: input.relation, columns, hidden: input.hidden, below: input };
}

/** Gives all columns one qualifier, and hides whatever lies behind them. */
export function qualify(input: Bound, qualifier: readonly string[]): Bound {
  const { relation, sources, depth } = input;
  const columns = input.columns.map((column) => ({ ...column, qualifier }));
  return { relation, columns, hidden: [], sources, depth };
}

export function renameAll(
  names: readonly string[],
  input: Bound,
  errorClass = 'ASSIGNMENT_ARITY_MISMATCH',
): Bound {
  const { columns } = input;
  if (names.length !== columns.length) {
    throw refusal(
      errorClass,
      `${names.length} name(s) were given for ${columns.length} column(s).`,
    );
  }
  return withColumnList(
    input,
    columns.map(({ attribute }, index) => newColumn(attribute, names[index])),
  );
}

export function bindAlias(alias: QueryOf<'alias'>, input: Bound): Bound {
  const errorClass =
    alias.input.kind === 'tableFunction'
      ? 'NUM_TABLE_VALUE_ALIASES_MISMATCH'
      : alias.input.kind === 'values'
        ? 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH'
        : undefined;
  const renamed = alias.columns ? renameAll(alias.columns, input, errorClass) : input;
  return { ...qualify(renamed, [alias.name]), sources: [input] };
}

export function bindRename(
  names: QueryOf<'rename'>['names'],
  input: Bound,
  { settings }: Context,
): Bound {
  const columns = names.reduce((current, [from, to]) => {
    const targets = columnsNamed(current, from, settings);
    return current.map((each) => (targets.includes(each) ? newColumn(each.attribute, to) : each));
  }, input.columns);
  return withColumnList(input, columns);
}

export function bindDrop(
  targets: readonly (string | Term)[],
  input: Bound,
  context: Context,
): Bound {
  const { settings } = context;
  const lineages = targets.flatMap((target) => {
    if (typeof target === 'string') return columnsNamed(input.columns, target, settings);
    const term = unwrap(target, context);
    const match = term.kind === 'column' ? matchReference(input, term, settings) : undefined;
    return match?.path.length === 0 ? [match.column] : [];
  });
  const dropped = new Set(lineages.map(({ lineage }) => lineage));
  return withColumnList(
    input,
    input.columns.filter(({ lineage }) => !dropped.has(lineage)),
  );
}

export function bindWithColumns(
  assignments: QueryOf<'withColumns'>['columns'],
  input: Bound,
  context: Context,
): Bound {
  const repeated = repeatedName(
    assignments.map(([name]) => name),
    context.settings,
  );
  if (repeated !== undefined) {
    throw refusal('COLUMN_ALREADY_EXISTS', `The column ${quoted(repeated)} is given twice.`);
  }
  const entries: (Term | BoundColumn)[] = [...input.columns];
  for (const [name, value] of assignments) {
    const metadata = value.kind === 'alias' ? value.metadata : undefined;
    const term: Term = { kind: 'alias', value, names: [name], metadata, origin: value.origin };
    const replaced = columnsNamed(input.columns, name, context.settings);
    for (const column of replaced) entries[input.columns.indexOf(column)] = term;
    if (replaced.length === 0) entries.push(term);
  }
  return bindProject(entries, input, context);
}
