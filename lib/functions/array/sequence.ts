import { SparkError } from '../../errors/spark-error';
import type { Call, Expression } from '../../plan/expression';
import { daysOf, MICROS_PER_DAY } from '../../types/calendar';
import { commonType } from '../../types/coercion';
import {
  arrayType,
  isAnsiInterval,
  isDatetime,
  isIntegral,
  type SqlType,
} from '../../types/sql-type';
import type { CalendarInterval } from '../../types/value';
import { toInstant, toLocal } from '../../types/zone';
import { privateMemory } from '../../vector/memory';
import { reader } from '../../vector/read';
import {
  flatVector,
  layoutOf,
  viewValues,
  WIDTHS,
  type FixedLayout,
  type FlatVector,
  type Vector,
} from '../../vector/vector';
import { shiftTimestamp } from '../datetime/operators/shift';
import { zoneFor } from '../datetime/wall-clock';
import type { Resolver, ScalarFunction } from '../definition';
import { checkArity, mismatch } from '../signature';
import { countElements, listsOf, shapeOf } from './elements';
import { overVectors } from './over-vectors';
import { checkArraySize } from './size-limit';

type Whole = number | bigint;
type Step = Whole | CalendarInterval;

interface Progression {
  readonly size: number;
  at(index: number): Whole;
}

const SHORTEST_MONTH = 28n * MICROS_PER_DAY;

function countSteps(start: bigint, stop: bigint, step: bigint): number {
  if (start === stop) return 1;
  if (step === 0n || step > 0n !== start < stop) {
    const message = 'The step of `sequence` never gets from its start to its stop. Check its sign.';
    throw new SparkError('_LEGACY_ERROR_TEMP_3243', message);
  }
  const size = (stop - start) / step + 1n;
  checkArraySize(size);
  return Number(size);
}

function evenSteps(start: Whole, stop: Whole, given?: Whole): Progression {
  const step = BigInt(given ?? (start <= stop ? 1 : -1));
  const size = countSteps(BigInt(start), BigInt(stop), step);
  if (typeof start === 'bigint') return { size, at: (index) => start + BigInt(index) * step };
  const stride = Number(step);
  return { size, at: (index) => start + index * stride };
}

/** Each element is reckoned from the start, so that the ends of months do not drift. */
function calendarSteps(
  start: bigint,
  stop: bigint,
  { months, days, micros }: CalendarInterval,
  zone: string | null,
): Progression {
  const at = (index: number): bigint =>
    shiftTimestamp(
      start,
      { months: index * months, days: index * days, micros: BigInt(index) * micros },
      zone,
    );
  const roughStep = BigInt(months) * SHORTEST_MONTH + BigInt(days) * MICROS_PER_DAY + micros;
  let size = countSteps(start, stop, roughStep);
  if (start === stop) return { size, at };
  // Going backwards, Spark takes in what lies a microsecond past the stop.
  const within = (index: number): boolean =>
    start < stop ? at(index) <= stop : at(index) >= stop - 1n;
  while (size > 1 && !within(size - 1)) size--;
  while (within(size)) checkArraySize(++size);
  return { size, at };
}

function intervalOf(step: Step): CalendarInterval {
  if (typeof step === 'object') return step;
  if (typeof step === 'number') return { months: step, days: 0, micros: 0n };
  return { months: 0, days: Number(step / MICROS_PER_DAY), micros: step % MICROS_PER_DAY };
}

function dateSteps(start: number, stop: number, step: CalendarInterval, zone: string): Progression {
  if (step.months === 0 && step.days === 0) {
    const message = 'A `sequence` of dates needs a step of at least a day.';
    throw new SparkError('_LEGACY_ERROR_TEMP_3242', message);
  }
  if (step.months === 0 && step.micros === 0n) return evenSteps(start, stop, step.days);
  const midnight = (date: number): bigint => toInstant(BigInt(date) * MICROS_PER_DAY, zone);
  const { size, at } = calendarSteps(midnight(start), midnight(stop), step, zone);
  return { size, at: (index) => daysOf(toLocal(at(index) as bigint, zone)) };
}

function progression(
  { args, settings }: Call,
  start: Whole,
  stop: Whole,
  given?: Step,
): Progression {
  const { type } = args[0];
  if (isIntegral(type)) return evenSteps(start, stop, given as Whole | undefined);
  const step = intervalOf(given ?? (start <= stop ? MICROS_PER_DAY : -MICROS_PER_DAY));
  if (type.kind === 'date') return dateSteps(Number(start), Number(stop), step, settings.timeZone);
  if (step.months === 0 && step.days === 0) return evenSteps(start, stop, step.micros);
  return calendarSteps(BigInt(start), BigInt(stop), step, zoneFor(type, settings));
}

function sequences(args: readonly Vector[], call: Call, length: number): FlatVector {
  const readers = args.map(reader);
  const rows = Array.from({ length }, (_, row) => {
    const given = readers.map((read) => read(row));
    return given.includes(null) ? null : progression(call, ...(given as [Whole, Whole, Step?]));
  });
  const shape = shapeOf(Int32Array.from(rows, (row) => row?.size ?? -1));
  const count = countElements(shape);
  const { type } = call.args[0];
  const layout = layoutOf(type) as FixedLayout;
  const values = viewValues(layout, privateMemory(count * WIDTHS[layout]), count);
  let next = 0;
  for (const row of rows) {
    for (let index = 0; row && index < row.size; index++) values[next++] = row.at(index);
  }
  return listsOf(call.type, { ...shape, columns: [flatVector(type, count, { values })] });
}

function isInterval({ type }: Expression): boolean {
  return type.kind === 'calendarInterval' || isAnsiInterval(type);
}

function takesStep(element: SqlType, step: Expression | undefined): boolean {
  if (isIntegral(element)) return !step || !isInterval(step);
  return isDatetime(element) && (!step || isInterval(step));
}

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 2, 3);
  const isBound = (arg: Expression, index: number): boolean => index < 2 || !isInterval(arg);
  const types = written.filter(isBound).map(({ type }) => type);
  const element = commonType(types, context.settings);
  if (!element || !takesStep(element, written[2])) {
    const why = 'needs integers, or two dates or timestamps and an interval as the step';
    throw mismatch(context, 'SEQUENCE_WRONG_INPUT_TYPES', why);
  }
  const args = written.map((arg, at) => (isBound(arg, at) ? context.cast(arg, element) : arg));
  return { args, type: arrayType(element, false) };
};

export const sequence: ScalarFunction = {
  name: 'sequence',
  docs: {
    usage: 'sequence(start, stop[, step])',
    summary: 'The integers, dates or timestamps from start to stop, by default 1 or a day apart.',
    example: ['sequence(10, 1, -4)', '[10, 6, 2]'],
  },
  resolve,
  vectorize: overVectors(sequences),
};
