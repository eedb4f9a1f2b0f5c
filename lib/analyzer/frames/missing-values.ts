import { AnalysisException } from '../../errors/spark-error';
import type { Constant } from '../../plan/frame-operation';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { balance } from '../../sql/terms';
import { INT, isFloating, isNumeric, VOID, type SqlType } from '../../types/sql-type';
import { call, cast, type Input, type InputColumn } from './input';

const NULL: Term = { kind: 'literal', value: null, type: VOID };

function integer(value: number): Term {
  return { kind: 'literal', value, type: INT };
}

function columnsNamed(input: Input, names: readonly string[] | undefined): readonly InputColumn[] {
  return names?.map((name) => input.find(name)) ?? input.columns;
}

function goesWith(type: SqlType, value: Constant): boolean {
  return isNumeric(value.type) ? isNumeric(type) : type.kind === value.type.kind;
}

function nanAsNull({ term, type }: InputColumn): Term {
  return isFloating(type) ? call('nanvl', term, cast(NULL, type)) : term;
}

function filled(column: InputColumn, value: Constant): Term {
  return call('coalesce', nanAsNull(column), cast(value, column.type));
}

export function fillna(input: Input, value: Constant, names?: readonly string[]): Query {
  const chosen = new Set(columnsNamed(input, names));
  return input.replacing((column) =>
    chosen.has(column) && goesWith(column.type, value) ? filled(column, value) : undefined,
  );
}

export function fillnaByName(
  input: Input,
  values: readonly (readonly [string, Constant])[],
): Query {
  const chosen = new Map(values.map(([name, value]) => [input.find(name), value]));
  return input.replacing((column) => {
    const value = chosen.get(column);
    return value && filled(column, value);
  });
}

export function dropna(input: Input, minNonNulls?: number, names?: readonly string[]): Query {
  const present = columnsNamed(input, names).map((column) =>
    cast(call('isnotnull', nanAsNull(column)), INT),
  );
  const count = balance([integer(0), ...present], (left, right) => call('+', left, right));
  return input.filtering(call('>=', count, integer(minNonNulls ?? present.length)));
}

export function replace(
  input: Input,
  replacements: readonly (readonly [Constant, Constant])[],
  names?: readonly string[],
): Query {
  const chosen = new Set(columnsNamed(input, names));
  const nested = [...chosen].find((column) => !input.columns.includes(column));
  if (nested) {
    const message = `replace() cannot reach the nested field \`${nested.name}\`. Use withField().`;
    throw new AnalysisException('UNSUPPORTED_FEATURE.REPLACE_NESTED_COLUMN', message);
  }
  return input.replacing((column) => {
    const { term, type } = column;
    if (replacements.length === 0 || !chosen.has(column) || !goesWith(type, replacements[0][0]))
      return undefined;
    const branches = replacements.flatMap(([from, to]) => [call('=', term, from), cast(to, type)]);
    return call('when', ...branches, term);
  });
}
