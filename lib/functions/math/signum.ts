import { DOUBLE, isAnsiInterval } from '../../types/sql-type';
import { f64, select } from '../../wasm/instructions';
import type { F64, Node } from '../../wasm/node';
import type { ScalarFunction } from '../definition';
import { oneOf, signature, typeClass } from '../signature';
import { asLong, type Integer } from './widths';

export const signum: ScalarFunction = {
  name: 'signum',
  aliases: ['sign'],
  docs: {
    usage: 'signum(x)',
    summary: '-1.0, 0.0 or 1.0, by the sign of a number or an interval.',
    example: ['signum(-12)', '-1.0'],
  },
  resolve: signature([oneOf(DOUBLE, typeClass('an interval', isAnsiInterval))], DOUBLE, {
    nullable: true,
  }),
  display: ([x], { name }) => `${name === 'sign' ? name : 'SIGNUM'}(${x})`,
  emit: () => (code, operand: Node) => {
    const x =
      operand.type === 'f64'
        ? (operand as F64)
        : code.let(f64.convert_i64_s(asLong(operand as Integer)));
    return select(f64.gt(f64.abs(x), 0), f64.copysign(1, x), x);
  },
};
