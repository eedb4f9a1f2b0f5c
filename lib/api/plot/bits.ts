import type { Figure } from '../../display/chart/figure';
import { INTEGRAL_BITS, isIntegral, type IntegralKind } from '../../types/sql-type';
import type { Column } from '../column';
import { invoke } from '../functions/invoke';
import { col } from '../functions/normal';
import { checkType, type Source } from './source';

/** How many of the values have each bit set, from the highest byte in use down to bit 0. */
export async function bitsFigure(source: Source, column: Column): Promise<Figure> {
  const { name, type } = checkType(await source.variable(column), isIntegral, 'a whole number');
  const counters = Array.from({ length: INTEGRAL_BITS[type.kind as IntegralKind] }, (_, bit) =>
    invoke('count_if', invoke('bit_get', col('value'), bit).eq(1)),
  );
  const [{ counts, total }] = await source.rows<{ counts: number[]; total: number }>(
    source.frame
      .select(column.alias('value'))
      .agg(invoke('array', ...counters).alias('counts'), invoke('count', 'value').alias('total')),
  );
  const highest = Math.max(
    0,
    counts.findLastIndex((count) => count > 0),
  );
  const bits = counts
    .slice(0, 8 * (Math.floor(highest / 8) + 1))
    .map((rows, bit) => ({ bit, rows, share: rows / Math.max(total, 1) }));
  return { kind: 'bits', column: name, bits: bits.reverse() };
}
