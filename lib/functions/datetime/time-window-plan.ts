// The operators that give rows their column `window` or `session_window`.
import {
  literal,
  named,
  passThrough,
  type AggregateCall,
  type Attribute,
  type Call,
  type Expression,
  type Frame,
  type Literal,
  type Named,
} from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { arrayType, INT, structType } from '../../types/sql-type';
import type { Builder } from '../definition';
import { spanOf } from './time-window';

const FIRST = { kind: 'unboundedPreceding' } as const;
const EARLIER_ROWS: Frame = {
  unit: 'rows',
  start: FIRST,
  end: { kind: 'preceding', offset: literal(1, INT) },
};
const SO_FAR: Frame = { unit: 'range', start: FIRST, end: { kind: 'currentRow' } };
const ALL_ROWS: Frame = { unit: 'rows', start: FIRST, end: { kind: 'unboundedFollowing' } };

export function isTimeWindow(name: string): boolean {
  return name === 'window' || name === 'session_window';
}

function extended(input: Relation, ...added: Named[]): Relation {
  return { kind: 'project', input, columns: [...outputOf(input).map(passThrough), ...added] };
}

function fixedWindows(input: Relation, call: Call, attribute: Attribute, build: Builder): Relation {
  const [time, length, slide] = call.args;
  if ((length as Literal).value === (slide as Literal).value) {
    const timed: Relation = { kind: 'filter', input, condition: build.call('isnotnull', time) };
    return extended(timed, { attribute, expression: call });
  }
  const type = arrayType(
    structType([{ name: call.name, type: call.type, nullable: false }]),
    false,
  );
  const generator = { ...call, name: 'sliding_windows', type, nullable: time.nullable };
  return { kind: 'generate', input, generator, generated: [attribute], outer: false };
}

/** A session opens at each row that starts after all the earlier rows of its keys have ended. */
function sessions(
  input: Relation,
  call: Call,
  attribute: Attribute,
  keys: readonly Expression[] | undefined,
  build: Builder,
): Relation {
  const [time, gap] = call.args;
  const bounds = [named('start', time), named('end', build.call('+', time, gap))];
  const [start, end] = bounds.map((bound) => bound.attribute);
  let relation: Relation = {
    kind: 'filter',
    input: extended(input, ...bounds),
    condition: build.call('>', end, start),
  };
  if (!keys) return extended(relation, { attribute, expression: spanOf(start, end, build) });

  const others = keys.filter((key) => !attributesOf([key]).some(({ id }) => id === attribute.id));
  const latest = (value: Expression, partitionBy: Expression[], frame: Frame): Attribute => {
    const max = build.call('max', value) as AggregateCall;
    const orderBy =
      frame === ALL_ROWS ? [] : [{ expression: start, descending: false, nullsFirst: true }];
    const result = named('max', {
      kind: 'window',
      call: max,
      partitionBy,
      orderBy,
      frame,
      type: max.type,
      nullable: true,
    });
    relation = { kind: 'window', input: relation, functions: [result] };
    return result.attribute;
  };
  const continues = build.call('<=', start, latest(end, others, EARLIER_ROWS));
  const opened = latest(
    build.call('if', continues, literal(null, start.type), start),
    others,
    SO_FAR,
  );
  const closed = latest(end, [...others, opened], ALL_ROWS);
  return extended(relation, { attribute, expression: spanOf(opened, closed, build) });
}

/**
 * The rows of `input` with the result of a time window's call as `attribute`. Rows in no window are
 * left out. `keys` are those of the grouping above, if there is one.
 */
export function withTimeWindow(
  input: Relation,
  call: Call,
  attribute: Attribute,
  keys: readonly Expression[] | undefined,
  build: Builder,
): Relation {
  return call.name === 'window'
    ? fixedWindows(input, call, attribute, build)
    : sessions(input, call, attribute, keys, build);
}
