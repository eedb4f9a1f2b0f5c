import { expect } from 'chai';
import { functions as F } from '../../../lib';
import { session, textRows } from '../../support/answers';

describe('the wrappers of collection functions', () => {
  const frame = () => session().sql("SELECT array(4, 9, 7) xs, map('oak', 3) m, 10 x, 'oak' k");

  it('take arrow functions, whose parameters hide no column', async () => {
    const selected = frame().select(
      F.transform('xs', (x, i) => x.plus(i).plus(F.col('x'))),
      F.aggregate(
        'xs',
        F.lit(0),
        (sum, x) => sum.plus(x),
        (sum) => sum.negate(),
      ),
      F.array_sort('xs', (a, b) => b.minus(a)),
      F.filter('xs', (x) => F.exists('xs', (y) => y.gt(x))),
    );
    expect(await textRows(selected)).to.eql([['[14, 20, 19]', '-20', '[9, 7, 4]', '[4, 7]']]);
  });

  it('read a string as a literal only where PySpark does', async () => {
    const selected = frame().select(
      F.element_at('m', 'k'),
      F.try_element_at('m', 'k'),
      F.array_append('xs', null),
      F.array_join('xs', 'k'),
    );
    expect(await textRows(selected)).to.eql([[null, '3', '[4, 9, 7, null]', '4k9k7']]);
  });

  it('take an array of percentages', async () => {
    const summary = session()
      .range(1, 6)
      .agg(F.percentile('id', [0, 0.5]), F.product('id'));
    expect(await textRows(summary)).to.eql([['[1.0, 3.0]', '120.0']]);
  });
});
