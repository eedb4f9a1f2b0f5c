import { expect } from 'chai';
import { session } from '../../support/answers';
import { itRefuses } from '../../support/frames';

describe('collected rows', () => {
  it('hold each type in its JavaScript form', async () => {
    const row = await session({ 'spark.sql.session.timeZone': 'Asia/Tokyo' })
      .sql(
        `SELECT 1Y y, 9007199254740993L l, 0.00000001 d, X'01' b, DATE'1969-12-31' dt,
        TIMESTAMP'1970-01-01 08:59:59.9995' ts, TIMESTAMP_NTZ'2024-01-01 08:00:00' ntz, INTERVAL 1 DAY i,
        map('k', array(1L)) m, named_struct('a', NULL) s`,
      )
      .first();
    expect(row).to.eql({
      y: 1,
      l: 9007199254740993n,
      d: '0.00000001',
      b: Uint8Array.of(1),
      dt: new Date('1969-12-31'),
      ts: new Date(-1),
      ntz: new Date('2024-01-01T08:00Z'),
      i: "INTERVAL '1' DAY",
      m: new Map([['k', [1n]]]),
      s: { a: null },
    });
  });

  for (const count of [1, 1000]) {
    it(`keep every column of ${count}, whatever its name`, async () => {
      const names = ['a', 'a', 'a:1', '__proto__', 'constructor', '`]: 0 }; throw 1; //'];
      const rows = await session()
        .range(count)
        .selectExpr(names.map((_, index) => `${index}`))
        .toDF(names)
        .collect();
      expect(Object.getPrototypeOf(rows.at(-1))).to.equal(Object.prototype);
      expect(Object.entries(rows.at(-1))).to.eql(
        names.with(1, 'a:2').map((name, index) => [name, index]),
      );
    });
  }

  it('share no mutable value', async () => {
    const [first, second] = await session().range(2).selectExpr('array(1) a', "X'01' b").collect();
    first.a.push(2);
    first.b[0] = 9;
    expect(second).to.eql({ a: [1], b: Uint8Array.of(1) });
  });

  itRefuses(
    'refuse to lose digits',
    ({ spark }) => spark.sql('SELECT array(9007199254740992L)').collect({ bigint: 'number' }),
    'CAST_OVERFLOW',
  );
  itRefuses(
    'refuse a date that Date cannot hold',
    ({ spark }) => spark.sql("SELECT DATE'+300000-01-01'"),
    'DATETIME_OVERFLOW',
  );
});
