// Functions that give the value in another row of the partition.
import { intLiteral, literal, type Frame } from '../../plan/expression';
import { INT, VOID } from '../../types/sql-type';
import { concatVectors } from '../../vector/concat';
import { presence } from '../../vector/read';
import { rowsWhere, select } from '../../vector/select';
import { dictionaryVector, type Vector } from '../../vector/vector';
import type { Documentation, WindowFunction } from '../definition';
import { ANY, coerce, constantArgument, mismatch, signature } from '../signature';

interface OffsetOptions {
  readonly offset: number;
  readonly ignoreNulls: boolean;
}

/** Gives the `step`th row that counts from `row` on (0 is the first), or before it if negative. */
function stepper(values: Vector, ignoreNulls: boolean): (row: number, step: number) => number {
  if (!ignoreNulls) return (row, step) => row + step;
  const present = presence(values);
  const counted = rowsWhere(values.length, present);
  const before = new Int32Array(values.length + 1);
  for (let row = 0; row < values.length; row++)
    before[row + 1] = before[row] + Number(present(row));
  return (row, step) => counted[before[row] + step] ?? -1;
}

function neighbour(name: 'lag' | 'lead', docs: Documentation): WindowFunction {
  return {
    kind: 'window',
    name,
    docs,
    clauses: ['ignoreNulls'],
    resolve(written, context) {
      const optional = [[INT, intLiteral(1)] as const, [ANY, literal(null, VOID)] as const];
      const { args, type } = signature([ANY], (first) => first, { optional })(written, context);
      const distance = (constantArgument(args, 1, context) as number | null) ?? 0;
      const offset = name === 'lag' ? 0 - distance : distance;
      const options: OffsetOptions = { offset, ignoreNulls: context.ignoreNulls === true };
      return { args: [args[0], args[1], coerce(args, 2, type, context)], type, options };
    },
    frame({ options }): Frame {
      const bound = {
        kind: 'following',
        offset: intLiteral((options as OffsetOptions).offset),
      } as const;
      return { unit: 'rows', start: bound, end: bound };
    },
    compute(rows, [values, , otherwise], { type, options }) {
      const { offset, ignoreNulls } = options as OffsetOptions;
      const [{ starts, ends }, { length }] = [rows.partitions(), rows];
      const step = stepper(values, ignoreNulls && offset !== 0);
      const picked = new Int32Array(length);
      const nullOutside = otherwise.encoding === 'constant' && !presence(otherwise)(0);
      for (let row = 0; row < length; row++) {
        const other = offset > 0 ? step(row + 1, offset - 1) : step(row, offset);
        picked[row] =
          other >= starts[row] && other < ends[row] ? other : nullOutside ? -1 : length + row;
      }
      if (nullOutside) return select(values, picked);
      return dictionaryVector(concatVectors(type, [values, otherwise]), picked);
    },
  };
}

const nthValue: WindowFunction = {
  kind: 'window',
  name: 'nth_value',
  docs: {
    usage: 'nth_value(x, n) [IGNORE NULLS]',
    summary: 'The value in the nth row of the frame, from 1, or NULL if the frame is shorter.',
    example: [
      'SELECT nth_value(x, 2) OVER (ORDER BY x) FROM VALUES (5), (8), (9) t(x) ORDER BY x DESC LIMIT 1',
      '8',
    ],
  },
  clauses: ['ignoreNulls'],
  resolve(written, context) {
    const { args, type } = signature([ANY, INT], (first) => first)(written, context);
    const offset = (constantArgument(args, 1, context) as number | null) ?? 0;
    if (offset < 1) throw mismatch(context, 'VALUE_OUT_OF_RANGE', 'counts its rows from 1');
    const options: OffsetOptions = { offset, ignoreNulls: context.ignoreNulls === true };
    return { args, type, nullable: true, options };
  },
  display: (args, { options }) =>
    `nth_value(${args.join(', ')})${(options as OffsetOptions).ignoreNulls ? ' ignore nulls' : ''}`,
  compute(rows, [values], { options }) {
    const { offset, ignoreNulls } = options as OffsetOptions;
    const [{ starts, ends }, step] = [rows.frames(), stepper(values, ignoreNulls)];
    const picked = starts.map((start, row) => {
      const other = step(start, offset - 1);
      return other < ends[row] ? other : -1;
    });
    return select(values, picked);
  },
};

const topRow = (call: string): string =>
  `SELECT ${call} OVER (ORDER BY x) FROM VALUES (5), (8) t(x) ORDER BY x LIMIT 1`;

export const offsets: readonly WindowFunction[] = [
  neighbour('lag', {
    usage: 'lag(x[, offset[, otherwise]]) [IGNORE NULLS]',
    summary:
      'The value some rows earlier in the partition, or `otherwise` if there is no such row.',
    example: [topRow('lag(x, 1, 0)'), '0'],
  }),
  neighbour('lead', {
    usage: 'lead(x[, offset[, otherwise]]) [IGNORE NULLS]',
    summary: 'The value some rows later in the partition, or `otherwise` if there is no such row.',
    example: [topRow('lead(x)'), '8'],
  }),
  nthValue,
];
