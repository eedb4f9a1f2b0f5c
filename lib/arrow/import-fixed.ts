import { floorDivide } from '../types/calendar';
import type { SqlType } from '../types/sql-type';
import { layoutOf, WIDTHS, type FixedLayout, type NumericArray } from '../vector/vector';
import { invalidData, view } from './import-buffers';
import { halvesToFloats, resizeIntegers, toMicros } from './numbers';
import { DateUnit, FloatPrecision, IntervalUnit, TypeId, type ArrowData } from './structure';

const MILLIS_PER_DAY = 86_400_000n;

function importCalendarIntervals({ type, values, length }: ArrowData): NumericArray {
  if (type.unit === IntervalUnit.MonthDayNano) {
    return view(BigInt64Array, values, 2 * length).map((half, at) =>
      at % 2 ? half / 1000n : half,
    );
  }
  const daysAndMillis = view(Int32Array, values, 2 * length);
  return BigInt64Array.from(daysAndMillis, (part, at) =>
    at % 2 ? BigInt(part) * 1000n : BigInt(part) << 32n,
  );
}

/** The values of a fixed-width column, over the same memory where the layouts agree. */
export function importFixed(
  data: ArrowData,
  target: SqlType,
  validity: Uint8Array | null,
): ArrayBufferView {
  const { type, values, length } = data;
  const width = WIDTHS[layoutOf(target) as FixedLayout];
  const resized = (bits: number, signed: boolean): Int32Array => {
    if (![32, 64, 128, 256].includes(bits)) throw invalidData(`a number has ${bits} bits`);
    const words = view(Int32Array, values, (length * bits) / 32);
    return resizeIntegers(words, { from: bits / 32, to: width / 4, signed }, validity);
  };
  if (type.typeId === TypeId.Decimal) return resized(type.bitWidth ?? 128, true);
  if (type.typeId === TypeId.Int && !type.isSigned) {
    if (type.bitWidth === 8) return new Int16Array(view(Uint8Array, values, length));
    if (type.bitWidth === 16) return new Int32Array(view(Uint16Array, values, length));
    return resized(type.bitWidth ?? 0, false);
  }
  if (type.typeId === TypeId.Float && type.precision === FloatPrecision.Half) {
    return halvesToFloats(view(Uint16Array, values, length));
  }
  if (type.typeId === TypeId.Date && type.unit !== DateUnit.Day) {
    const millis = view(BigInt64Array, values, length);
    const days = millis.map((instant) => floorDivide(instant, MILLIS_PER_DAY));
    return resizeIntegers(view(Int32Array, days, 2 * length), { from: 2, to: 1 }, validity);
  }
  if (type.typeId === TypeId.Timestamp || type.typeId === TypeId.Duration) {
    return toMicros(view(BigInt64Array, values, length), type.unit, validity);
  }
  if (target.kind === 'calendarInterval') return importCalendarIntervals(data);
  return view(Uint8Array, values, length * width);
}
