import { literal, type Call, type Expression, type Literal } from '../../plan/expression';
import { decimalFormOf } from '../../types/coercion';
import { fitsPrecision, powerOfTen } from '../../types/decimal';
import { INTEGRAL_BITS, isIntegral, type SqlType } from '../../types/sql-type';
import { isCall } from '../calls';
import { COMPARISONS, widensExactly } from '../properties';

/** The same number in a narrower type, if that has it. */
function narrow({ value, type }: Literal, target: SqlType): Literal | undefined {
  if (value === null) return literal(null, target);
  const { precision, scale } = decimalFormOf(target);
  const divisor = powerOfTen(decimalFormOf(type).scale - scale);
  const unscaled = BigInt(value as number | bigint);
  if (unscaled % divisor !== 0n) return undefined;
  const exact = unscaled / divisor;
  if (!isIntegral(target))
    return fitsPrecision(exact, precision) ? literal(exact, target) : undefined;
  if (BigInt.asIntN(INTEGRAL_BITS[target.kind], exact) !== exact) return undefined;
  return literal(target.kind === 'bigint' ? exact : Number(exact), target);
}

/** Compares a column in its own type, where it was widened only to meet literals that fit it. */
export function unwrapCasts(call: Call): Expression {
  if (!COMPARISONS.includes(call.name) && call.name !== 'in') return call;
  const cast = call.args.find((arg) => arg.kind !== 'literal');
  if (!cast || !isCall(cast, 'cast') || !widensExactly(cast.args[0].type, cast.type)) return call;
  const [value] = cast.args;
  const args = call.args.map((arg) =>
    arg === cast ? value : arg.kind === 'literal' ? narrow(arg, value.type) : undefined,
  );
  return args.every((arg) => arg !== undefined) ? unwrapCasts({ ...call, args }) : call;
}
