import { literal, type Expression } from '../../plan/expression';
import { BIGINT, isIntegral } from '../../types/sql-type';

/** Spark orders an integer against a decimal literal by rounding that: `n < 1.5` is named `(n < 2)`. */
export function withWholeBound(
  operator: string,
  args: readonly Expression[],
): readonly Expression[] {
  if (operator === '=' || args.length !== 2) return args;
  return args.map((bound, side) => {
    const { type } = bound;
    if (bound.kind !== 'literal' || bound.value === null || type.kind !== 'decimal') return bound;
    if (!isIntegral(args[1 - side].type)) return bound;
    const [unscaled, unit] = [bound.value as bigint, 10n ** BigInt(type.scale)];
    const fraction = ((unscaled % unit) + unit) % unit;
    const roundsUp = (operator === '<' || operator === '>=') === (side === 1);
    const whole = (unscaled - fraction) / unit + (roundsUp && fraction > 0n ? 1n : 0n);
    return whole === BigInt.asIntN(64, whole) ? literal(whole, BIGINT) : bound;
  });
}
