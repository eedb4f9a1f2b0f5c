// Casts between numbers and their plainest text, in generated code.
import { isExactNumeric, wholeDigits } from '../../types/cast-safety';
import { powerOfTen } from '../../types/decimal';
import { isIntegral, MAX_NARROW_PRECISION, type SqlType } from '../../types/sql-type';
import { f64, i32, i64, select } from '../../wasm/instructions';
import type { I32, I64 } from '../../wasm/node';
import type { Bytes } from '../../wasm/operand';
import type { Emitter, RowCode } from '../emitter';
import type { Reject } from '../math/rescale';
import { asLong, wrapTo, type Integer } from '../math/widths';
import type { Conversion } from './conversion';
import { leaving } from './emit-numbers';
import { scaleOf } from './numbers';

const [MINUS, POINT, ZERO] = ['-', '.', '0'].map((character) => character.charCodeAt(0));
/** A sign, 19 digits and a point. */
const LONGEST_TEXT = 21;
/** Up to this scale, a decimal has no exponent in any mode. */
const MAX_PLAIN_SCALE = 6;

function fitsLong(type: SqlType): boolean {
  return type.kind === 'decimal' ? type.precision <= MAX_NARROW_PRECISION : isExactNumeric(type);
}

export function emitToText({ from, mode }: Conversion): Emitter | undefined {
  const scale = scaleOf(from);
  if (!fitsLong(from) || (mode === 'legacy' && scale > MAX_PLAIN_SCALE)) return undefined;
  return (code, operand: Integer) => {
    const value = code.let(asLong(operand));
    const rest = code.let(select(i64.lt_s(value, 0), i64.sub(0, value), value));
    const end = code.let(i32.add(code.allocate(LONGEST_TEXT), LONGEST_TEXT));
    const start = code.let(end);
    const prepend = (character: I32 | number): void => {
      code.advance(start, -1);
      code.do(i32.store8(start, character));
    };
    code.loop((again) => {
      const written = i32.sub(end, start);
      if (scale > 0) code.if(i32.eq(written, scale), () => prepend(POINT));
      const tens = code.let(i64.div_u(rest, 10));
      prepend(i32.add(i32.wrap_i64(i64.sub(rest, i64.mul(tens, 10))), ZERO));
      code.set(rest, tens);
      code.branch(again, i32.or(i64.ne(rest, 0), i32.le_u(written, scale)));
    });
    code.if(i64.lt_s(value, 0), () => prepend(MINUS));
    return { start, length: i32.sub(end, start) };
  };
}

/** The number `digits / unit`. */
interface PlainNumber {
  readonly negative: I32;
  readonly digits: I64;
  /** A power of ten. */
  readonly unit: I64;
}

/** Reads up to 18 characters such as `12.5` after any minus sign, and leaves all other text. */
function scan(code: RowCode, { start, length }: Bytes, leave: Reject): PlainNumber {
  const negative = code.let(i32.eq(i32.load8_u(start), MINUS));
  const end = code.let(i32.add(start, length));
  const at = code.let(i32.add(start, negative));
  const [digits, unit] = [code.let(i64.const(0)), code.let(i64.const(1))];
  const takeDigits = (each?: () => void): I32 => {
    const first = code.let(at);
    const digit = i32.sub(i32.load8_u(at), ZERO);
    code.while(i32.and(i32.lt_u(at, end), i32.lt_u(digit, 10)), () => {
      code.set(digits, i64.add(i64.mul(digits, 10), i64.extend_i32_u(digit)));
      each?.();
      code.advance(at);
    });
    return code.let(i32.eq(at, first));
  };
  const unusual = code.let(i32.gt_u(i32.sub(end, at), MAX_NARROW_PRECISION));
  code.set(unusual, i32.or(unusual, takeDigits()));
  code.if(i32.and(i32.lt_u(at, end), i32.eq(i32.load8_u(at), POINT)), () => {
    code.advance(at);
    code.set(
      unusual,
      i32.or(
        unusual,
        takeDigits(() => code.set(unit, i64.mul(unit, 10))),
      ),
    );
  });
  leave(i32.or(unusual, i32.ne(at, end)));
  return { negative, digits, unit };
}

export function emitFromText(conversion: Conversion): Emitter | undefined {
  const { to } = conversion;
  if (!fitsLong(to) && to.kind !== 'double') return undefined;
  return (code, text: Bytes) => {
    const leave = leaving(code, conversion);
    const { negative, digits, unit } = scan(code, text, leave);
    const signed = code.let(select(negative, i64.sub(0, digits), digits));
    if (isIntegral(to)) {
      const result = code.let(wrapTo(to.kind, signed));
      leave(i32.or(i64.ne(unit, 1), i64.ne(asLong(result), signed)));
      return result;
    }
    if (to.kind === 'decimal') {
      const wanted = powerOfTen(to.scale);
      const tooGreat = i64.ge_u(i64.div_u(digits, unit), powerOfTen(wholeDigits(to)));
      leave(i32.or(i64.gt_u(unit, wanted), tooGreat));
      return i64.mul(signed, i64.div_u(wanted, unit));
    }
    leave(i64.gt_u(digits, 1n << 53n));
    const size = code.let(f64.div(f64.convert_i64_s(digits), f64.convert_i64_s(unit)));
    return select(negative, f64.neg(size), size);
  };
}
