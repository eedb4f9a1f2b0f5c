import { literal, type AggregateCall, type Expression, type SortKey } from '../../plan/expression';
import { fingerprint } from '../../plan/expression-walk';
import { comparator } from '../../types/ordering';
import { BINARY, isFloating, STRING, typeSql, VOID } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { detached } from '../aggregate/kept-value';
import { clash } from '../array/parameters';
import type { Accumulator, AggregateFunction, ResolveContext, Resolver } from '../definition';
import { checkArity, checkOrderable, coerce, constantArgument, exactly, oneOf } from '../signature';
import { checkLength, joinWithinLimit } from '../string/size-limit';
import { withinGroupError } from './arguments';
import { appended } from './collect';

type Direction = Omit<SortKey, 'expression'>;
type Piece = string | Uint8Array;
/** A value to join, and then its sort keys. */
type Row = readonly Value[];

/** The arguments are the value, the delimiter and then the sort keys. */
interface Options {
  readonly delimiter: Value;
  readonly directions: readonly Direction[];
}

const TEXT = oneOf(STRING, exactly(BINARY));

/** Under DISTINCT each value must have one place in the order. */
function checkDistinctOrder(value: Expression, context: ResolveContext): void {
  const keys = context.withinGroup ?? [];
  if (!context.distinct || keys.length === 0) return;
  const uncast = value.kind === 'call' && value.name === 'cast' ? value.args[0] : value;
  const spelled = keys.length === 1 ? fingerprint(keys[0].expression) : undefined;
  if (spelled !== fingerprint(value) && spelled !== fingerprint(uncast)) {
    const why = 'with DISTINCT can only be ordered by the value that it joins';
    throw withinGroupError('MISMATCH_WITH_DISTINCT_INPUT', context, why);
  }
  const { type } = keys[0].expression;
  if (!isFloating(type) && type.kind !== 'timestamp') return;
  const why = `with DISTINCT cannot be ordered by a ${typeSql(type)}, whose text does not follow its equality. Cast both to STRING`;
  throw withinGroupError('MISMATCH_WITH_DISTINCT_INPUT_UNSAFE_CAST', context, why);
}

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 1, 2);
  const value = coerce(written, 0, TEXT, context);
  const absent = written.length === 1 || written[1].type.kind === 'void';
  const separator = absent ? literal(null, VOID) : coerce(written, 1, TEXT, context);
  const delimiter = constantArgument([value, separator], 1, context);
  if (!absent && separator.type.kind !== value.type.kind) {
    throw clash('DATA_DIFF_TYPES', [value, separator], context);
  }
  const keys = context.withinGroup ?? [];
  for (const { expression } of keys) checkOrderable(expression.type, context);
  checkDistinctOrder(value, context);
  const directions = keys.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
  return {
    args: [value, separator, ...keys.map(({ expression }) => expression)],
    type: value.type,
    options: { delimiter, directions } satisfies Options,
  };
};

function rowOrder({ args, options }: AggregateCall): (left: Row, right: Row) => number {
  const { directions } = options as Options;
  const comparators = args.slice(2).map(({ type }) => comparator(type));
  return (left, right) => {
    for (let key = 0; key < directions.length; key++) {
      const [one, other] = [left[key + 1], right[key + 1]];
      const order = comparators[key](one, other);
      const { descending, nullsFirst } = directions[key];
      if (order !== 0)
        return (one === null || other === null ? !nullsFirst : descending) ? -order : order;
    }
    return 0;
  };
}

function join(pieces: readonly Piece[], delimiter: Value): Value {
  if (typeof pieces[0] === 'string')
    return joinWithinLimit(pieces as string[], (delimiter ?? '') as string);
  const parts = pieces.flatMap((piece, at) =>
    at > 0 && delimiter ? [delimiter, piece] : [piece],
  ) as Uint8Array[];
  checkLength(parts.reduce((total, { length }) => total + length, 0));
  return Buffer.concat(parts);
}

export const listagg: AggregateFunction = {
  kind: 'aggregate',
  name: 'listagg',
  aliases: ['string_agg'],
  docs: {
    usage: 'listagg(x[, delimiter]) [WITHIN GROUP (ORDER BY key, ...)]',
    summary: 'The strings or binary values that are not NULL, joined into one.',
    example: [
      "SELECT listagg(x, '/') WITHIN GROUP (ORDER BY x) FROM VALUES ('oak'), ('elm') t(x)",
      'elm/oak',
    ],
  },
  clauses: ['withinGroup'],
  resolve,
  display([value, delimiter, ...keys], { name, options }) {
    const order = (options as Options).directions.map(
      ({ descending, nullsFirst }, at) =>
        `${keys[at]} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
    );
    if (order.length === 0) return `${name}(${value}, ${delimiter})`;
    return `listagg(${value}, ${delimiter}) WITHIN GROUP (ORDER BY ${order.join(', ')})`;
  },
  accumulate(call): Accumulator<Row[]> {
    const { delimiter, directions } = call.options as Options;
    const order = rowOrder(call);
    return {
      takesNulls: true,
      initial: () => [],
      update: (rows, value: Value, _delimiter: Value, ...keys: Value[]) =>
        value === null ? rows : appended(rows, [value, ...keys].map(detached)),
      merge: (rows, other) => other.reduce<Row[]>(appended, rows),
      finish(rows) {
        const sorted = directions.length > 0 ? rows.toSorted(order) : rows;
        return rows.length > 0
          ? join(
              sorted.map(([piece]) => piece as Piece),
              delimiter,
            )
          : null;
      },
    };
  },
};
