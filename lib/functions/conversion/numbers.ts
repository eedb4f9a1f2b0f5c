// Casts among numbers and booleans, one JavaScript value at a time.
import {
  decimalOfDouble,
  decimalToDouble,
  fitsPrecision,
  rescale,
  type Decimal,
} from '../../types/decimal';
import { nearestFloat } from '../../types/number-text';
import {
  INTEGRAL_BITS,
  isFloating,
  isIntegral,
  type DecimalType,
  type IntegralKind,
  type SqlType,
} from '../../types/sql-type';
import type { Value } from '../../types/value';
import { OUT_OF_RANGE, refuse, type Conversion, type Converter } from './conversion';

export function scaleOf(type: SqlType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}

/** The low bits of `value`, in the form of an integer type. */
export function wrapped(value: bigint, kind: IntegralKind): number | bigint {
  const low = BigInt.asIntN(INTEGRAL_BITS[kind], value);
  return kind === 'bigint' ? low : Number(low);
}

/** `value` in the form of an integer type, if it fits. */
export function asIntegral(value: bigint, kind: IntegralKind): number | bigint | undefined {
  return BigInt.asIntN(INTEGRAL_BITS[kind], value) === value ? wrapped(value, kind) : undefined;
}

/** The unscaled value of a number in a decimal type, rounded half up, if it fits. */
export function asDecimal({ unscaled, scale }: Decimal, to: DecimalType): bigint | undefined {
  const result = rescale(unscaled, scale, to.scale);
  return fitsPrecision(result, to.precision) ? result : undefined;
}

/** Java's conversion of a double to an integer of this many bits, which stops at its limits. */
export function saturate(value: number, bits: number): bigint {
  const limit = 2 ** (bits - 1);
  if (value >= limit) return BigInt(limit) - 1n;
  return BigInt(Math.trunc(Math.max(value, -limit)) || 0);
}

/** Spark compares as doubles, in which the greatest BIGINT is 2^63. */
export function truncationFits(value: number, bits: number): boolean {
  return Math.trunc(value) >= -(2 ** (bits - 1)) && Math.trunc(value) <= 2 ** (bits - 1) - 1;
}

function fromFloating(conversion: Conversion): Converter {
  const { to, mode } = conversion;
  if (isIntegral(to)) {
    const bits = INTEGRAL_BITS[to.kind];
    return (value: number) =>
      mode === 'legacy' || truncationFits(value, bits)
        ? wrapped(saturate(value, Math.max(32, bits)), to.kind)
        : refuse('CAST_OVERFLOW', value, conversion);
  }
  if (to.kind === 'decimal') {
    return (value: number) =>
      Number.isFinite(value)
        ? (asDecimal(decimalOfDouble(value), to) ?? refuse(OUT_OF_RANGE, value, conversion))
        : null;
  }
  if (to.kind === 'boolean') return (value: number) => value !== 0;
  return to.kind === 'float' ? Math.fround : Number;
}

function fromExact(conversion: Conversion): (unscaled: bigint, original: Value) => Value {
  const { from, to, mode } = conversion;
  const scale = scaleOf(from);
  if (isIntegral(to)) {
    return (unscaled, original) => {
      const whole = rescale(unscaled, scale, 0, 'down');
      if (mode === 'legacy') return wrapped(whole, to.kind);
      return asIntegral(whole, to.kind) ?? refuse('CAST_OVERFLOW', original, conversion);
    };
  }
  if (to.kind === 'decimal') {
    return (unscaled, original) =>
      asDecimal({ unscaled, scale }, to) ?? refuse(OUT_OF_RANGE, original, conversion);
  }
  if (to.kind === 'boolean') return (unscaled) => unscaled !== 0n;
  if (to.kind === 'double') return (unscaled) => decimalToDouble(unscaled, scale);
  return (unscaled) => nearestFloat(decimalToDouble(unscaled, scale), () => ({ unscaled, scale }));
}

export function betweenNumbers(conversion: Conversion): Converter {
  if (isFloating(conversion.from)) return fromFloating(conversion);
  const convert = fromExact(conversion);
  return (value: boolean | number | bigint) => convert(BigInt(value), value);
}

/** The bytes of an integer, the most significant first. */
export function integerBytes(kind: IntegralKind): Converter {
  return (value: number | bigint) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(BigInt(value));
    return bytes.subarray(8 - INTEGRAL_BITS[kind] / 8);
  };
}
