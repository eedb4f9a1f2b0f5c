import { intLiteral, type Frame } from '../../plan/expression';
import { DOUBLE, INT } from '../../types/sql-type';
import { reader } from '../../vector/read';
import { flatVector, type Vector } from '../../vector/vector';
import type { Documentation, WindowFunction } from '../definition';
import { constantArgument, mismatch, signature, typeClass } from '../signature';
import type { WindowRows } from './implementation';

export const soFar = (unit: Frame['unit']): Frame => ({
  unit,
  start: { kind: 'unboundedPreceding' },
  end: { kind: 'currentRow' },
});

type Fill = (results: Int32Array | Float64Array, rows: WindowRows, args: readonly Vector[]) => void;

function ranking(
  name: string,
  fractional: boolean,
  fill: Fill,
  docs: Documentation,
): WindowFunction {
  const type = fractional ? DOUBLE : INT;
  const resolve = signature([], type, { nullable: false });
  return {
    kind: 'window',
    name,
    docs,
    // Spark lets the ranks take arguments, and goes by the window's order all the same.
    resolve: (args, context) => resolve(name.endsWith('rank') ? [] : args, context),
    display: (args) => `${name.endsWith('rank') ? name.toUpperCase() : name}(${args.join()})`,
    frame: () => soFar(name === 'cume_dist' ? 'range' : 'rows'),
    compute(rows, args) {
      const values = new (fractional ? Float64Array : Int32Array)(rows.length);
      fill(values, rows, args);
      return flatVector(type, rows.length, { values });
    },
  };
}

const rowNumber: Fill = (results, rows) => {
  const { starts } = rows.partitions();
  for (let row = 0; row < results.length; row++) results[row] = row - starts[row] + 1;
};

const rank: Fill = (results, rows) => {
  const [{ starts }, peers] = [rows.partitions(), rows.peers()];
  for (let row = 0; row < results.length; row++) results[row] = peers.starts[row] - starts[row] + 1;
};

const denseRank: Fill = (results, rows) => {
  const [{ starts }, peers] = [rows.partitions(), rows.peers()];
  for (let row = 0; row < results.length; row++) {
    results[row] = starts[row] === row ? 1 : results[row - 1] + Number(peers.starts[row] === row);
  }
};

const percentRank: Fill = (results, rows) => {
  const [{ starts, ends }, peers] = [rows.partitions(), rows.peers()];
  for (let row = 0; row < results.length; row++) {
    results[row] = (peers.starts[row] - starts[row]) / Math.max(1, ends[row] - starts[row] - 1);
  }
};

const cumulativeShare: Fill = (results, rows) => {
  const [{ starts, ends }, peers] = [rows.partitions(), rows.peers()];
  for (let row = 0; row < results.length; row++) {
    results[row] = (peers.ends[row] - starts[row]) / (ends[row] - starts[row]);
  }
};

const tile: Fill = (results, rows, [buckets]) => {
  const { starts, ends } = rows.partitions();
  const count = reader(buckets)(0) as number;
  for (let row = 0; row < results.length; row++) {
    const [position, size] = [row - starts[row], ends[row] - starts[row]];
    const [least, larger] = [Math.floor(size / count), size % count];
    const inLarger = position < larger * (least + 1);
    results[row] = 1 + Math.floor(inLarger ? position / (least + 1) : (position - larger) / least);
  }
};

const lastRow = (call: string): string =>
  `SELECT ${call} OVER (ORDER BY x) FROM VALUES (5), (5), (8), (9) t(x) ORDER BY x DESC LIMIT 1`;

const BUCKETS = typeClass('INT', ({ kind }) => kind === 'int');

export const rankings: readonly WindowFunction[] = [
  ranking('row_number', false, rowNumber, {
    usage: 'row_number()',
    summary: "A row's position in its partition, from 1.",
    example: [lastRow('row_number()'), '4'],
  }),
  ranking('rank', false, rank, {
    usage: 'rank()',
    summary: 'One more than the number of rows that sort before a row, so ties leave gaps.',
    example: [lastRow('rank()'), '4'],
  }),
  ranking('dense_rank', false, denseRank, {
    usage: 'dense_rank()',
    summary: 'One more than the number of distinct keys that sort before a row.',
    example: [lastRow('dense_rank()'), '3'],
  }),
  ranking('percent_rank', true, percentRank, {
    usage: 'percent_rank()',
    summary: 'The share of the other rows in the partition that sort before a row.',
    example: [lastRow('percent_rank()'), '1.0'],
  }),
  ranking('cume_dist', true, cumulativeShare, {
    usage: 'cume_dist()',
    summary: 'The share of the rows in the partition that do not sort after a row.',
    example: [lastRow('cume_dist()'), '1.0'],
  }),
  {
    ...ranking('ntile', false, tile, {
      usage: 'ntile(buckets)',
      summary: "A row's bucket, from 1, when its partition is cut into nearly equal ones.",
      example: [lastRow('ntile(2)'), '2'],
    }),
    resolve(written, context) {
      if (written.length > 0) constantArgument(written, 0, context);
      const optional = [[BUCKETS, intLiteral(1)] as const];
      const resolution = signature([], INT, { optional, nullable: false })(written, context);
      if ((constantArgument(resolution.args, 0, context) as number) > 0) return resolution;
      throw mismatch(context, 'VALUE_OUT_OF_RANGE', 'needs at least one bucket');
    },
  },
];
