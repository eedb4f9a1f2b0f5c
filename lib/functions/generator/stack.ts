import type { Call } from '../../plan/expression';
import { childTypes, INT, sameType, VOID } from '../../types/sql-type';
import { concatVectors } from '../../vector/concat';
import { dictionaryVector, type Vector } from '../../vector/vector';
import { ownersOf, recordsOf, recordsType, shapeOf } from '../array/elements';
import { overVectors } from '../array/over-vectors';
import { clash, only } from '../array/parameters';
import { checkArraySize } from '../array/size-limit';
import type { Resolver, ScalarFunction } from '../definition';
import { checkArity, coerce, constantArgument, mismatch } from '../signature';

/** Deals `values` out to columns, filling `height` rows one after the other. */
function columnsOf<T>(values: readonly T[], height: number): T[][] {
  const width = Math.ceil(values.length / height);
  return Array.from({ length: width }, (_, column) =>
    values.filter((_value, index) => index % width === column),
  );
}

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 2, Infinity);
  coerce(written, 0, only(INT.kind, 'INT'), context);
  const height = constantArgument(written, 0, context) as number | null;
  if (height === null || height < 1) {
    throw mismatch(context, 'VALUE_OUT_OF_RANGE', `needs at least 1 row, but was given ${height}`);
  }
  checkArraySize(height);
  const [count, ...values] = written;
  const types = columnsOf(values, height).map((column) => {
    const typed = column.filter(({ type }) => type.kind !== 'void');
    const stray = typed.find(({ type }) => !sameType(type, typed[0].type));
    if (stray) throw clash('STACK_COLUMN_DIFF_TYPES', [typed[0], stray], context);
    return typed[0]?.type ?? VOID;
  });
  return {
    args: [count, ...values.map((value, at) => context.cast(value, types[at % types.length]))],
    type: recordsType(types.map((type, column) => [`col${column}`, type, true])),
    nullable: false,
    options: height,
  };
};

function stackRows(args: readonly Vector[], { type, options }: Call, length: number): Vector {
  const height = options as number;
  const shape = shapeOf(new Int32Array(length).fill(height));
  const owners = ownersOf(shape);
  const types = childTypes(childTypes(type)[0]);
  const columns = columnsOf(args.slice(1), height).map((parts, column) =>
    dictionaryVector(
      concatVectors(types[column], parts),
      owners.map((row, at) => (at % height < parts.length ? (at % height) * length + row : -1)),
    ),
  );
  return recordsOf(type, { ...shape, columns });
}

export const stack: ScalarFunction = {
  name: 'stack',
  generator: true,
  docs: {
    usage: 'stack(n, value, ...)',
    summary: 'Lays the values out in `n` rows, as columns `col0`, `col1` and so on.',
    example: ["SELECT col1 FROM stack(2, 'oak', 3, 'elm', 5) WHERE col0 = 'elm'", '5'],
  },
  resolve,
  vectorize: overVectors(stackRows, { takesNulls: true }),
};
