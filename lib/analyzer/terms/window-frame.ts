import { ParseException } from '../../errors/spark-error';
import {
  intLiteral,
  literal,
  type Expression,
  type Frame,
  type FrameBound,
  type SortKey,
} from '../../plan/expression';
import type { Term } from '../../plan/unresolved-expression';
import {
  isAnsiInterval,
  isDatetime,
  isIntegral,
  isNumeric,
  sameType,
  typeSql,
  type SqlType,
} from '../../types/sql-type';
import { columnName } from '../column-name';
import type { Context } from '../context';
import { builderIn, refusal, type Scope } from '../scope';
import { bindTerm } from './bind-term';

/** A frame, and how column names spell it. */
export interface DescribedFrame {
  readonly frame: Frame;
  readonly text: string;
}

const MAX_ROW_OFFSET = 2 ** 31 - 1;
const FIXED_BOUNDS = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  currentRow: 'CURRENT ROW',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
};

function mismatch(kind: string, message: string): Error {
  return refusal(`DATATYPE_MISMATCH.${kind}`, message);
}

function spell(frame: Frame, boundText: (bound: FrameBound, index: number) => string): string {
  const [start, end] = [frame.start, frame.end].map((bound, index) =>
    'offset' in bound ? boundText(bound, index) : FIXED_BOUNDS[bound.kind],
  );
  return `${frame.unit.toUpperCase()} BETWEEN ${start} AND ${end}`;
}

function offsetOf(bound: FrameBound): Expression {
  return (bound as { offset: Expression }).offset;
}

/** A frame that a function asks for. Spark shows its offsets as signed distances. */
export function describeFrame(frame: Frame, context: Context): DescribedFrame {
  const text = spell(frame, (bound) => {
    const distance = Number(builderIn(context).constant(offsetOf(bound)));
    return `${bound.kind === 'preceding' ? -distance : distance} FOLLOWING`;
  });
  return { frame, text };
}

export function defaultFrame(orderBy: readonly SortKey[]): DescribedFrame {
  const start = { kind: 'unboundedPreceding' } as const;
  const frame: Frame =
    orderBy.length > 0
      ? { unit: 'range', start, end: { kind: 'currentRow' } }
      : { unit: 'rows', start, end: { kind: 'unboundedFollowing' } };
  return { frame, text: spell(frame, () => '') };
}

function isDistance(type: SqlType): boolean {
  return isNumeric(type) || isAnsiInterval(type) || type.kind === 'calendarInterval';
}

function measuresTime(offset: SqlType, key: SqlType): boolean {
  if (key.kind !== 'date') return isDistance(offset) && !isNumeric(offset);
  const wholeDays = offset.kind === 'dayTimeInterval' && offset.end === 'day';
  return offset.kind === 'int' || offset.kind === 'yearMonthInterval' || wholeDays;
}

function rangeOffset(
  offset: Expression,
  orderBy: readonly SortKey[],
  context: Context,
): Expression {
  if (orderBy.length > 1) {
    throw mismatch('RANGE_FRAME_MULTI_ORDER', 'A RANGE with an offset needs exactly one sort key.');
  }
  const key = orderBy[0].expression.type;
  const build = builderIn(context);
  const castable = isNumeric(key)
    ? isNumeric(offset.type) || offset.type.kind === 'string'
    : offset.type.kind === key.kind;
  if (isDatetime(key) ? measuresTime(offset.type, key) : castable && isDistance(key)) {
    const value = isDatetime(key) ? offset : build.cast(offset, key);
    return literal(build.constant(value) ?? null, value.type);
  }
  const typed = isDistance(offset.type) && (isDistance(key) || isDatetime(key));
  throw mismatch(
    typed ? 'RANGE_FRAME_INVALID_TYPE' : 'SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE',
    `A distance between values of ${typeSql(key)} cannot be given as ${typeSql(offset.type)}.`,
  );
}

function rowOffset(offset: Expression, context: Context): Expression {
  const rows = isIntegral(offset.type) ? Number(builderIn(context).constant(offset)) : NaN;
  if (Math.abs(rows) <= MAX_ROW_OFFSET) return intLiteral(rows);
  throw mismatch('SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', 'An offset in ROWS must be an INT.');
}

function bindOffset(term: Term, scope: Scope): Expression {
  const offset = bindTerm(term, scope);
  const value = builderIn(scope.context).constant(offset);
  if (value !== undefined && value !== null) return offset;
  const message = 'The offset of a frame must be a constant other than NULL.';
  throw new ParseException('INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME_BOUND', message, {
    origin: term.origin,
  });
}

function checkOrder({ start, end }: Frame): void {
  if (start.kind === 'unboundedFollowing' || end.kind === 'unboundedPreceding') {
    const message = 'A frame cannot start at UNBOUNDED FOLLOWING or end at UNBOUNDED PRECEDING.';
    throw mismatch('SPECIFIED_WINDOW_FRAME_INVALID_BOUND', message);
  }
  if (!('offset' in start && 'offset' in end)) return;
  if (start.offset.type.kind !== end.offset.type.kind) {
    throw mismatch('SPECIFIED_WINDOW_FRAME_DIFF_TYPES', 'Both offsets of a frame need one type.');
  }
  const [from, to] = [start, end].map(({ kind, offset }) => {
    const distance =
      offset.kind === 'literal' && typeof offset.value !== 'object' ? Number(offset.value) : NaN;
    return kind === 'preceding' ? -distance : distance;
  });
  if (from > to) {
    throw mismatch('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', 'The frame starts after its end.');
  }
}

export function bindFrame(
  written: Frame<Term>,
  orderBy: readonly SortKey[],
  scope: Scope,
  fromSql: boolean,
): DescribedFrame {
  const { context } = scope;
  const { unit } = written;
  const whole =
    written.start.kind === 'unboundedPreceding' && written.end.kind === 'unboundedFollowing';
  if (unit === 'range' && orderBy.length === 0 && !whole) {
    throw mismatch('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs a window with an ORDER BY.');
  }
  const given: Expression[] = [];
  const [start, end] = [written.start, written.end].map((bound, index): FrameBound => {
    if (!('offset' in bound)) return bound;
    const value = (given[index] = bindOffset(bound.offset, scope));
    const offset =
      unit === 'rows' ? rowOffset(value, context) : rangeOffset(value, orderBy, context);
    return { kind: bound.kind, offset };
  });
  const frame = { unit, start, end };
  checkOrder(frame);
  const text = spell(frame, (bound, index) => {
    const amount = columnName(given[index], context.settings);
    // Spark holds PRECEDING as a negation, which it no longer sees under a cast.
    const cast = unit === 'range' && !sameType(given[index].type, offsetOf(bound).type);
    if (bound.kind === 'following') return `${amount} FOLLOWING`;
    if (!fromSql) return `-${amount} FOLLOWING`;
    return cast ? `(- ${amount}) FOLLOWING` : `${amount} PRECEDING`;
  });
  return { frame, text };
}
