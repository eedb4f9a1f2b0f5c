import { inspect } from 'node:util';
import { SparkError } from '../errors/spark-error';
import { printTerm } from '../optimizer/printing';
import type { Term } from '../plan/unresolved-expression';
import { parseColumnName } from '../sql';
import {
  checkFunction,
  checkString,
  checkStrings,
  isRecord,
  wrongType,
  type ListOf,
} from './arguments';
import { callSite } from './call-site';
import { ColumnOperators, type Condition } from './column-operators';
import type { DataFrame } from './dataframe/dataframe';
import type { Literal } from './literal';
import type { Unknown } from './row-types';
import { checkColumn, functionTerm, queryOf, sortKeyOf, TERM, valueTerm } from './terms';
import { checkType, type DataType } from './types/data-type';
import { WindowSpec } from './window';

/** What a function takes where a string is the name of a column. */
export type ColumnOrName = Column | string;

/** What a method of `Column` takes: a string here is a literal. */
export type ColumnOrLiteral = Column | Literal;

const OPERATOR_ADVICE =
  "JavaScript's operators cannot work on a Column. Use its methods: gt for >, gte for >=, lt for <, " +
  'lte for <=, eq for ==, neq for !=, plus for +, minus for -, multiply for *, divide for /, ' +
  'mod for %, bitwiseAND for &, bitwiseOR for | and bitwiseXOR for ^.';

/**
 * An expression over the columns of a row. `Value` and `Name` say what is known of its values and
 * name; they type the rows of a `select`, and never keep one Column from standing for another.
 *
 * @example
 * col('flags').bitwiseAND(4).neq(0).alias('beta');
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- `Name` is read by row-types.ts
export class Column<Value = Unknown, Name extends string = string> extends ColumnOperators {
  readonly #term: Term;

  /** @internal */
  constructor(term: Term) {
    super();
    this.#term = term;
  }

  /** @internal */
  get [TERM](): Term {
    return this.#term;
  }

  /** Whether the value is one of those listed, or among the rows of a DataFrame. */
  isin(...cols: ListOf<ColumnOrLiteral> | [ReadonlySet<Literal> | DataFrame]): Condition {
    const [term, query] = [this.#term, cols.length === 1 && queryOf(cols[0])];
    if (query) {
      const values = term.kind === 'function' && term.name === 'struct' ? term.args : [term];
      return built({ kind: 'subquery', form: 'in', query, values });
    }
    const [first] = cols;
    const isList = cols.length === 1 && (Array.isArray(first) || first instanceof Set);
    const values = Array.from(isList ? first : cols, valueTerm);
    return built({ kind: 'function', name: 'in', args: [term, ...values] });
  }

  /** An array's element, counting from 0, or a map's value. */
  getItem(key: ColumnOrLiteral): Column {
    return built({ kind: 'extract', value: this.#term, key: valueTerm(key) });
  }

  /** A struct's field. */
  getField(name: string): Column {
    return this.getItem(checkString('name', name));
  }

  /** The struct with a field added or replaced. A dotted name reaches into nested structs. */
  withField(fieldName: string, col: Column): Column {
    const path = parseColumnName(checkString('fieldName', fieldName));
    return built({
      kind: 'updateField',
      value: this.#term,
      path,
      replacement: checkColumn('col', col),
    });
  }

  /** The struct without these fields. */
  dropFields(...fieldNames: ListOf<string>): Column {
    return checkStrings('fieldNames', fieldNames).reduce<Column>(
      (struct, name) =>
        built({ kind: 'updateField', value: struct.#term, path: parseColumnName(name) }),
      this,
    );
  }

  /** Names the column, or each column of a generator. A last argument may give `{ metadata }`. */
  alias<Alias extends string>(alias: Alias, options?: { metadata?: object }): Column<Value, Alias>;
  alias(...alias: ListOf<string>): Column;
  alias(...alias: readonly unknown[]): Column {
    const last = alias.at(-1);
    const hasOptions = isRecord(last) || last === undefined;
    const names = checkStrings('alias', hasOptions ? alias.slice(0, -1) : alias);
    if (names.length === 0) throw wrongType('alias', 'a string', last);
    const metadata = isRecord(last) ? last.metadata : undefined;
    if (metadata !== undefined && !isRecord(metadata))
      throw wrongType('metadata', 'an object', metadata);
    return built({ kind: 'alias', value: this.#term, names, ...(metadata && { metadata }) });
  }

  /** The same as `alias`. */
  name<Alias extends string>(alias: Alias): Column<Value, Alias> {
    return this.alias(alias);
  }

  /** Converts to another type. In ANSI mode a value that does not convert is an error. */
  cast(dataType: DataType | string): Column {
    return this.#cast(dataType, false);
  }

  /** The same as `cast`. */
  astype(dataType: DataType | string): Column {
    return this.cast(dataType);
  }

  /** Converts to another type, giving NULL for a value that does not convert. */
  try_cast(dataType: DataType | string): Column {
    return this.#cast(dataType, true);
  }

  /** Sorts ascending, nulls first. */
  asc(): Column {
    return this.asc_nulls_first();
  }

  asc_nulls_first(): Column {
    return this.#sorted(false, true);
  }

  asc_nulls_last(): Column {
    return this.#sorted(false, false);
  }

  /** Sorts descending, nulls last. */
  desc(): Column {
    return this.desc_nulls_last();
  }

  desc_nulls_first(): Column {
    return this.#sorted(true, true);
  }

  desc_nulls_last(): Column {
    return this.#sorted(true, false);
  }

  /** Adds a branch to a column that the function `when` started. */
  when(condition: Column, value: ColumnOrLiteral): Column {
    return this.#extendCase('when', checkColumn('condition', condition), valueTerm(value));
  }

  /** Gives the value for rows that no `when` matched, in place of NULL. */
  otherwise(value: ColumnOrLiteral): Column {
    return this.#extendCase('otherwise', valueTerm(value));
  }

  /** Computes an aggregate or a window function over a window, by default all rows. */
  over(window: WindowSpec = new WindowSpec()): Column<Value> {
    if (!(window instanceof WindowSpec)) throw wrongType('window', 'a WindowSpec', window);
    return built({ kind: 'over', call: this.#term, window: window.term });
  }

  /** Marks a column of the enclosing query, inside a subquery or a lateral join. */
  outer(): this {
    return this;
  }

  /** Applies a function to this column, so that it reads as part of a chain. */
  transform<Result extends Column>(f: (column: Column) => Result): Result {
    return checkFunction('f', f)(this);
  }

  override toString(): string {
    try {
      return `Column<'${printTerm(this.#term)}'>`;
    } catch (error) {
      if (error instanceof RangeError) return 'Column<too large to print>';
      throw error;
    }
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.toString();
    throw new SparkError('CANNOT_CONVERT_COLUMN_INTO_PRIMITIVE', OPERATOR_ADVICE, {
      origin: callSite(),
    });
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  /** @internal */
  override applyFunction(name: string, ...others: readonly unknown[]): Column {
    return new Column(functionTerm(name, this.#term, ...others.map(valueTerm)));
  }

  #cast(dataType: unknown, tries: boolean): Column {
    return built({
      kind: 'cast',
      value: this.#term,
      type: checkType('dataType', dataType),
      try: tries,
    });
  }

  #sorted(descending: boolean, nullsFirst: boolean): Column {
    return built({ kind: 'sortOrder', ...sortKeyOf(this.#term), descending, nullsFirst });
  }

  #extendCase(method: string, ...added: Term[]): Column {
    const term = this.#term;
    if (term.kind !== 'function' || term.name !== 'when' || term.args.length % 2 === 1) {
      const message = `${method}() must follow when(), and nothing can follow otherwise().`;
      throw new SparkError('ILLEGAL_ARGUMENT', message, { origin: callSite() });
    }
    return built({ ...term, args: [...term.args, ...added] });
  }
}

/** A Column whose errors point at the line of the user's program that is running now. @internal */
export function built(term: Term): Column {
  return new Column({ ...term, origin: callSite() });
}
