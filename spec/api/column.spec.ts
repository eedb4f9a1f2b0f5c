import { inspect } from 'node:util';
import { expect } from 'chai';
import { col, lit, sum, transform, when, Window } from '../../lib';
import { failureOf } from '../support/answers';
import { itGives, itRefuses, tables } from '../support/frames';

describe('Column', () => {
  const [id, tag] = [col('id'), col('tag')];

  for (const [column, field, value] of [
    [id.neq(1), '(NOT (id = 1)):boolean', false],
    [id.between(1, 2), '((id >= 1) AND (id <= 2)):boolean', true],
    [id.negate(), 'negative(id):int', -1],
    [id.mod(2), '(id % 2):int', 1],
    [id.isin(1, 2), '(id IN (1, 2)):boolean', true],
    [id.isin(new Set([1, 2])), '(id IN (1, 2)):boolean', true],
    [id.isNull(), '(id IS NULL):boolean', false],
    [id.isNaN(), 'isnan(id):boolean', false],
    [id.eqNullSafe(null), '(id <=> NULL):boolean', false],
    [id.bitwiseXOR(1), '(id ^ 1):int', 0],
    [id.cast('string'), 'id:string', '1'],
    [tag.try_cast('int'), 'tag:int', null],
    [tag.startswith('x'), 'startswith(tag, x):boolean', true],
    [tag.endswith('x'), 'endswith(tag, x):boolean', true],
    [tag.contains('x'), 'contains(tag, x):boolean', true],
    [tag.like('x%'), 'tag LIKE x%:boolean', true],
    [tag.ilike('X'), 'ilike(tag, X):boolean', true],
    [tag.rlike('x'), 'RLIKE(tag, x):boolean', true],
    [tag.substr(1, 1), 'substr(tag, 1, 1):string', 'x'],
    [when(id.eq(1), 'a').otherwise('b'), 'CASE WHEN (id = 1) THEN a ELSE b END:string', 'a'],
    [lit([1, 2]).getItem(0), 'array(1, 2)[0]:int', 1],
  ]) {
    itGives(field, ({ tags }) => tags.select(column).limit(1), field, [[value]]);
  }

  for (const [value, type] of [
    [2 ** 31 - 1, 'int'],
    [2 ** 31, 'bigint'],
    [2 ** 53, 'double'],
    [0.5, 'double'],
    [1n, 'bigint'],
    [new Date(-1), 'timestamp'],
    [Uint8Array.of(1), 'binary'],
    [null, 'void'],
    [new Map([['k', [1]]]), 'map<string,array<int>>'],
    [{ a: 'id' }, 'struct<a:string>'],
  ]) {
    const collected = typeof value === 'bigint' ? Number(value) : value;
    itGives(
      `takes ${inspect(value)} as ${type}`,
      ({ spark }) => spark.range(1).select(lit(value).alias('v')),
      `v:${type}`,
      [[collected]],
    );
  }

  itRefuses(
    'refuses a bigint beyond 64 bits',
    () => lit(2n ** 63n),
    'UNSUPPORTED_FEATURE.LITERAL_TYPE',
  );
  itRefuses(
    'refuses a branch after otherwise',
    () => when(id.eq(1), 1).otherwise(2).otherwise(3),
    'ILLEGAL_ARGUMENT',
  );
  itGives(
    'changes the fields of a struct',
    ({ spark }) =>
      spark.range(1).select(lit({ a: 1, b: 2 }).withField('c', lit(3)).dropFields('a').alias('s')),
    's:struct<b:int,c:int>',
    [[{ b: 2, c: 3 }]],
  );
  itGives(
    'keeps nested lambdas apart',
    ({ spark }) =>
      spark
        .range(1)
        .select(transform(lit([1, 2]), (x) => transform(lit([10]), (y) => x.plus(y))).alias('v')),
    'v:array<array<int>>',
    [[[[11], [12]]]],
  );

  itGives(
    'frames windows by rows and by range',
    ({ sales }) =>
      sales
        .select(
          sum('amount')
            .over(Window.orderBy('amount').rowsBetween(-1, Window.currentRow))
            .alias('a'),
          sum('amount')
            .over(
              Window.partitionBy('city').orderBy('n').rangeBetween(Window.unboundedPreceding, 1),
            )
            .alias('b'),
        )
        .orderBy('a'),
    'a:bigint,b:bigint',
    [
      [10, 30],
      [30, 30],
      [50, 70],
      [70, 70],
    ],
  );

  it("throws under JavaScript's operators, naming the method", () => {
    expect(() => id > 1).to.throw('gt for >');
    expect(() => id & 4).to.throw('bitwiseAND for &');
    expect(() => id + 1).to.throw('plus for +');
  });

  it('is inspected as its expression', () => {
    expect(inspect(id.plus(1).alias('b'))).to.equal("Column<'(id + 1) AS b'>");
  });

  it('can be inspected however deep it is', () => {
    const deep = Array(20_000)
      .fill(1)
      .reduce((total, one) => total.plus(one), id);
    expect(inspect(deep)).to.equal('Column<too large to print>');
  });

  it('points errors at the line that built it', async () => {
    const { tags } = tables();
    for (const column of [col('typo'), id.divide(0)]) {
      expect((await failureOf(() => tags.select(column).collect())).message).to.match(
        /column\.spec\.ts:\d+/,
      );
    }
  });
});
