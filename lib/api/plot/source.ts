import type { ActionOptions } from '../../backend/backend';
import type { Axis } from '../../display/chart/figure';
import { SparkError } from '../../errors/spark-error';
import { isDatetime, isNumeric, typeName, type SqlType } from '../../types/sql-type';
import { Column } from '../column';
import type { DataFrame } from '../dataframe/dataframe';
import { invoke } from '../functions/invoke';
import { col, lit } from '../functions/normal';
import type { Row } from '../row-types';
import { columnTerm } from '../terms';

const MILLIS_PER_DAY = 86_400_000;

/** A column to plot. */
export interface Variable {
  readonly column: Column;
  readonly name: string;
  readonly type: SqlType;
}

/** A DataFrame that is being plotted by one action. */
export class Source {
  constructor(
    readonly frame: DataFrame,
    private readonly options: ActionOptions,
  ) {}

  async variable(column: Column): Promise<Variable> {
    const { fields } = await this.frame.select(column).schema();
    if (fields.length === 1)
      return { column, name: fields[0].name, type: fields[0].dataType.sqlType };
    throw unplottable(`${column} stands for ${fields.length} columns. Name each one`);
  }

  /** These columns, or if there are none, all the numeric ones. */
  async numericVariables(columns: readonly Column[]): Promise<Variable[]> {
    const chosen = columns.length > 0 ? columns : await this.#numericColumns();
    const variables = await Promise.all(chosen.map((column) => this.variable(column)));
    return variables.map((variable) => checkType(variable, isNumeric, 'a number'));
  }

  /** The rows of a query on this DataFrame, with numbers for BIGINT. */
  async rows<T = Row>(query: DataFrame): Promise<T[]> {
    return (await query.collect({ ...this.options, bigint: 'number' })) as T[];
  }

  async #numericColumns(): Promise<Column[]> {
    const { fields } = await this.frame.schema();
    const numeric = fields.filter(({ dataType }) => isNumeric(dataType.sqlType));
    if (numeric.length === 0) throw unplottable('There is no numeric column. Cast one to a number');
    return numeric.map(({ name }) => col(`\`${name.replaceAll('`', '``')}\``));
  }
}

export function asColumn(name: string, given: unknown): Column {
  return new Column(columnTerm(name, given));
}

export function unplottable(fault: string): SparkError {
  return new SparkError('PLOT_INVALID_TYPE_COLUMN', `${fault}.`);
}

export function checkType(
  variable: Variable,
  accepts: (type: SqlType) => boolean,
  expected: string,
): Variable {
  if (accepts(variable.type)) return variable;
  throw unplottable(
    `The column \`${variable.name}\` is ${typeName(variable.type)}, but this chart needs ${expected} there. Cast it, or choose another`,
  );
}

export function isContinuous(type: SqlType): boolean {
  return isNumeric(type) || isDatetime(type);
}

export function axisOf({ name, type }: Variable): Axis {
  return {
    title: name,
    type: isNumeric(type) ? 'quantitative' : isDatetime(type) ? 'temporal' : 'nominal',
  };
}

/** Where a value lies on a continuous axis, as a DOUBLE. NaN and the infinities lie nowhere, so are NULL. */
export function coordinate({ column, type }: Variable): Column {
  if (isDatetime(type)) {
    const days = invoke('unix_date', column.cast('date')).cast('double');
    if (type.kind === 'date') return days.multiply(MILLIS_PER_DAY);
    const minutes = invoke('hour', column).multiply(60).plus(invoke('minute', column));
    const seconds = invoke('date_part', lit('second'), column)
      .cast('double')
      .plus(minutes.multiply(60));
    return days.multiply(MILLIS_PER_DAY).plus(seconds.multiply(1000));
  }
  const value = column.cast('double');
  return invoke('when', invoke('abs', value).lt(Infinity), value);
}

/** A value as the name of a category. */
export function label(column: Column): Column {
  return invoke('coalesce', column.cast('string'), lit('NULL'));
}

/** The least and greatest of some values. Both are null if there are none. */
export interface Extent {
  readonly min: number;
  readonly max: number;
}

export function extentOf(name: string): Column {
  return invoke('struct', invoke('min', name).alias('min'), invoke('max', name).alias('max'));
}

/** Which of `count` equal steps of the extent a value is in. The last step includes its end. */
export function stepOf(name: string, { min, max }: Extent, count: number): Column {
  if (min === max) return lit(0);
  if (!Number.isFinite((max - min) * count)) {
    throw unplottable(
      `The values from ${min} to ${max} lie too far apart to plot. Filter or scale them`,
    );
  }
  // Multiplying first keeps whole numbers on the right side of an edge.
  const step = col(name)
    .minus(min)
    .multiply(count)
    .divide(max - min);
  return invoke('least', step.cast('int'), count - 1);
}

/** The values of several columns in one, `y`, each beside its column's position, `series`. */
export function stacked(
  frame: DataFrame,
  values: readonly Column[],
  ...others: Column[]
): DataFrame {
  return values
    .map((value, index): DataFrame =>
      frame.select(value.alias('y'), lit(index).alias('series'), ...others),
    )
    .reduce((all, part) => all.union(part));
}
