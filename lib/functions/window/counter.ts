import { SparkError } from '../../errors/spark-error';
import { DOUBLE, isNumeric, TIMESTAMP } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { vectorOf } from '../../vector/build';
import { valuesOf } from '../../vector/read';
import type { WindowFunction } from '../definition';
import { signature, typeClass } from '../signature';
import { soFar } from './ranking';

interface Reading {
  readonly count: number;
  readonly since: bigint | null;
}

function rise(before: Reading | undefined, { count, since }: Reading): Value {
  if (count < 0) {
    const message = 'A counter cannot be negative. Filter such rows out first.';
    throw new SparkError('COUNTER_DIFF_NEGATIVE_COUNTER_VALUE', message);
  }
  if (!before) return null;
  const restart = since === null || before.since === null ? 0n : since - before.since;
  if (restart < 0n) {
    const message = "A counter's start time went back. Partition by all that identifies a counter.";
    throw new SparkError('COUNTER_DIFF_START_TIME_DECREASED', message);
  }
  return restart > 0n || count < before.count ? null : count - before.count;
}

export const counterDiff: WindowFunction = {
  kind: 'window',
  name: 'counter_diff',
  docs: {
    usage: 'counter_diff(value[, startTime])',
    summary: 'How much a cumulative counter rose since the row before, or NULL where it was reset.',
    example: [
      'SELECT counter_diff(x) OVER (ORDER BY x) FROM VALUES (5), (8) t(x) ORDER BY x DESC LIMIT 1',
      '3',
    ],
  },
  resolve: signature([typeClass('a number', isNumeric, DOUBLE)], (type) => type, {
    optional: [typeClass('a timestamp', ({ kind }) => kind.startsWith('timestamp'), TIMESTAMP)],
    nullable: true,
  }),
  frame: () => soFar('rows'),
  compute(rows, args, { type }) {
    const [counts, startTimes] = args.map(valuesOf);
    const { starts } = rows.partitions();
    let before: Reading | undefined;
    const rises = counts.map((count, row) => {
      if (starts[row] === row) before = undefined;
      if (count === null) return null;
      // A BIGINT or DECIMAL count is a bigint, which compares and subtracts the same way.
      const reading = {
        count: count as number,
        since: (startTimes?.[row] ?? null) as bigint | null,
      };
      const result = rise(before, reading);
      before = reading;
      return result;
    });
    return vectorOf(type, rises);
  },
};
