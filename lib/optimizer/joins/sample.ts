// What a few thousand rows of a table in memory say of the rest.
import { SparkError } from '../../errors/spark-error';
import { compile } from '../../evaluator/compile';
import type { Attribute, Expression } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import { groupingKey } from '../../types/ordering';
import { isIntegral, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import { reader, valuesOf } from '../../vector/read';
import { countRows, type Batch, type Vector } from '../../vector/vector';

const SAMPLED_ROWS = 4096;

/** Ascending positions that are the same on every run. Evenly spaced ones would miss clustered repeats. */
function positionsIn(rows: number): number[] {
  if (rows <= SAMPLED_ROWS) return Array.from({ length: rows }, (_, row) => row);
  const positions = new Set<number>();
  for (let state = 1, draws = 0; draws < SAMPLED_ROWS; draws++) {
    state = (state * 48271) % 0x7fffffff;
    positions.add(Math.floor((state / 0x7fffffff) * rows));
  }
  return [...Float64Array.from(positions).sort()];
}

/** How many equally common values there must be for `drawn` of `rows` rows to show `seen` of them. */
function extrapolate(seen: number, drawn: number, rows: number): number {
  let [low, high] = [seen, rows];
  while (high > low * 1.02) {
    const middle = Math.sqrt(low * high);
    if (middle * (1 - (1 - drawn / rows) ** (rows / middle)) < seen) low = middle;
    else high = middle;
  }
  return Math.max(1, low);
}

export class Sample {
  private static readonly taken = new WeakMap<readonly Batch[], Sample>();
  private readonly rows: number;
  private readonly positions: readonly number[];
  private readonly vectors = new Map<number, Vector>();
  private readonly counts = new Map<number, number>();

  private constructor(private readonly batches: readonly Batch[]) {
    this.rows = countRows(batches);
    this.positions = positionsIn(this.rows);
  }

  static of(batches: readonly Batch[]): Sample {
    const sample = Sample.taken.get(batches) ?? new Sample(batches);
    Sample.taken.set(batches, sample);
    return sample;
  }

  private values(column: number): Value[] {
    const values: Value[] = [];
    let start = 0;
    for (const { length, columns } of this.batches) {
      const read = reader(columns[column]);
      while (this.positions[values.length] < start + length)
        values.push(read(this.positions[values.length] - start));
      start += length;
    }
    return values;
  }

  distinctValues(column: number, type: SqlType): number {
    let count = this.counts.get(column);
    if (count === undefined) {
      const seen = new Set(this.values(column).map(groupingKey));
      count = extrapolate(seen.size, this.positions.length, this.rows);
      if (isIntegral(type) || type.kind === 'date') {
        const numbers = [...seen].map(Number);
        count = Math.max(1, Math.min(count, Math.max(...numbers) - Math.min(...numbers) + 1));
      }
      this.counts.set(column, count);
    }
    return count;
  }

  /** The share of rows that pass, unless the condition fails on one. */
  selectivity(
    condition: Expression,
    columnOf: (attribute: Attribute) => number,
  ): number | undefined {
    const input = attributesOf([condition]);
    const columns = input.map((attribute) => {
      const column = columnOf(attribute);
      const vector = this.vectors.get(column) ?? vectorOf(attribute.type, this.values(column));
      this.vectors.set(column, vector);
      return vector;
    });
    const { length } = this.positions;
    try {
      const passed = valuesOf(compile(condition, input)({ length, columns })).filter(
        Boolean,
      ).length;
      return Math.max(passed, 0.5) / Math.max(length, 1);
    } catch (error) {
      if (error instanceof SparkError) return undefined;
      throw error;
    }
  }
}
