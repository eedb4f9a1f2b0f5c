import { AnalysisException } from '../../errors/spark-error';
import type { Settings } from '../../plan/settings';
import type { Term } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { parseColumnName } from '../../sql';
import { STRING, type Field, type SqlType } from '../../types/sql-type';

/** A column of the input, with the alias or view that it may be named through. */
export interface InputField extends Field {
  readonly qualifier?: readonly string[];
}

/** A column of the input, and an expression that refers to it and no other. */
export interface InputColumn extends InputField {
  readonly term: Term;
}

/** The input of a frame operation. */
export interface Input {
  /** The plan that the columns' terms refer into. */
  readonly query: Query;
  readonly columns: readonly InputColumn[];
  /** The column or nested field with this name. */
  find(name: string): InputColumn;
  /** The input with some columns replaced, under their own names. */
  replacing(replace: (column: InputColumn) => Term | undefined): Query;
  /** The input's rows for which a condition holds. */
  filtering(condition: Term): Query;
}

export function call(name: string, ...args: Term[]): Term {
  return { kind: 'function', name, args };
}

export function cast(value: Term, type: SqlType): Term {
  return { kind: 'cast', value, type, try: false };
}

export function text(value: string): Term {
  return { kind: 'literal', value, type: STRING };
}

export function named(value: Term, name: string): Term {
  return { kind: 'alias', value, names: [name] };
}

export function reference(...parts: string[]): Term {
  return { kind: 'column', parts };
}

export function inputOf(
  source: Query,
  fields: readonly InputField[],
  { caseSensitive }: Settings,
): Input {
  const fold = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const names = fields.map(({ name }) => name);
  // Columns that share a name are told apart by position, at the price of their qualifiers.
  const repeats = new Set(names.map(fold)).size < names.length;
  const handles = repeats ? names.map((_, index) => `_${index}`) : names;
  const query: Query = repeats ? { kind: 'toDF', input: source, names: handles } : source;
  const restore = (input: Query): Query => (repeats ? { kind: 'toDF', input, names } : input);
  const columns = fields.map((each, index) => ({ ...each, term: reference(handles[index]) }));

  const membersOf = ({ type, term }: InputColumn): InputColumn[] =>
    (type.kind === 'struct' ? type.fields : []).map((member) => ({
      ...member,
      term: { kind: 'extract', value: term, key: text(member.name) },
    }));
  const search = (
    among: readonly InputColumn[],
    [head, ...rest]: readonly string[],
  ): InputColumn[] =>
    among
      .filter(({ name }) => fold(name) === fold(head))
      .flatMap((column) => (rest.length === 0 ? [column] : search(membersOf(column), rest)));

  return {
    query,
    columns,
    find(name) {
      const parts = parseColumnName(name);
      const inTable = columns.filter(({ qualifier = [] }) =>
        qualifier.slice(-1).some((table) => fold(table) === fold(parts[0])),
      );
      const qualified = parts.length > 1 ? search(inTable, parts.slice(1)) : [];
      const found = qualified.length > 0 ? qualified : search(columns, parts);
      if (found.length === 1) return found[0];
      throw found.length > 1
        ? new AnalysisException(
            'AMBIGUOUS_REFERENCE',
            `Several columns are called \`${name}\`. Rename one first.`,
          )
        : new AnalysisException(
            'UNRESOLVED_COLUMN.WITH_SUGGESTION',
            `There is no column \`${name}\`. The columns are ${names.map((each) => `\`${each}\``).join(', ')}.`,
          );
    },
    replacing(replace) {
      const replaced = columns.flatMap((column, index) => {
        const term = replace(column);
        return term ? [[handles[index], term] as const] : [];
      });
      return replaced.length > 0
        ? restore({ kind: 'withColumns', input: query, columns: replaced })
        : source;
    },
    filtering: (condition) => restore({ kind: 'filter', input: query, condition }),
  };
}
