import { BIGINT, INT } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { signature } from '../signature';

/** The last number whose factorial fits a BIGINT. */
const GREATEST = 20;

function product(n: number): bigint {
  return n > 1 ? BigInt(n) * product(n - 1) : 1n;
}

export const factorial: ScalarFunction = {
  name: 'factorial',
  docs: {
    usage: 'factorial(n)',
    summary: `The product of 1 to \`n\`, or NULL unless \`n\` is from 0 to ${GREATEST}.`,
    example: ['factorial(6)', '720'],
  },
  resolve: signature([INT], BIGINT, { nullable: true }),
  evaluate: () => (n: number) => (n < 0 || n > GREATEST ? null : product(n)),
};
