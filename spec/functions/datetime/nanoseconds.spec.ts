import { expect } from 'chai';
import { timestamp_nanos, udf, unix_nanos } from '../../../lib';
import { failureOf, itAnswers, NO_ANSI, session } from '../../support/answers';

const T = 'timestamp_nanos(1230219000123456789)';
const BEFORE_1970 = 'timestamp_nanos(-1)';
const LAST = '253402300799999999999';
const ROWS = `(SELECT timestamp_nanos(n) t FROM VALUES (1001), (-1), (1002), (1001), (NULL), (${LAST}) v(n))`;
const NOT_ENABLED = { error: 'FEATURE_NOT_ENABLED' };
const MISMATCH = { error: 'DATATYPE_MISMATCH' };

describe('nanosecond timestamps', () => {
  describe('from and to counts', () => {
    itAnswers([
      [`typeof(${T})`, 'timestamp_ltz(9)'],
      [`unix_nanos(${T})`, '1230219000123456789', 'decimal(21,0)'],
      ['unix_nanos(timestamp_nanos(-0.5))', '-1'],
      ['unix_nanos(NULL)', null],
      ['timestamp_nanos(NULL) IS NULL', 'true'],
      ['string(timestamp_nanos(9223372036854775808000))', { error: 'DATETIME_OVERFLOW' }],
      ['unix_nanos(timestamp_nanos(9223372036854775807999))', { error: 'NUMERIC_VALUE_OUT_OF' }],
      ["timestamp_nanos('12')", MISMATCH],
      ["unix_nanos(TIMESTAMP '2020-01-01')", MISMATCH],
    ]);
  });

  describe('in casts and functions', () => {
    itAnswers([
      [`string(${BEFORE_1970})`, '1969-12-31 23:59:59.999999999'],
      ['string(timestamp_nanos(1000))', '1970-01-01 00:00:00.000001'],
      [`timestamp(${BEFORE_1970})`, '1969-12-31 23:59:59.999999'],
      [`date(${BEFORE_1970})`, '1969-12-31'],
      [`bigint(${T})`, MISMATCH],
      [`year(${T}), hour(${T}), unix_micros(${T})`, [['2008', '15', '1230219000123456']]],
      [`extract(SECOND FROM ${T})`, '0.123456789', 'decimal(11,9)'],
      [`date_format(${T}, 'ss.SSSSSSSSS')`, '00.123456789'],
      [`string(date_trunc('hour', ${T}))`, '2008-12-25 15:00:00'],
      [`string(${T} + INTERVAL 1 MONTH)`, '2009-01-25 15:30:00.123456789'],
      [`${T} - ${BEFORE_1970}`, "INTERVAL '14238 15:30:00.123457' DAY TO SECOND"],
      [`hash(${T}), xxhash64(${T})`, [['-1373840231', '-5238767553091880603']]],
      [`to_json(struct(${T}))`, '{"col1":"2008-12-25T15:30:00.123Z"}'],
      [`timestampadd(HOUR, 1, ${T})`, MISMATCH],
    ]);
    itAnswers(
      [
        [`string(${T})`, '2008-12-25 07:30:00.123456789'],
        [`timestampadd(HOUR, 30, ${T})`, '2008-12-26 13:30:00.123456'],
      ],
      { ...NO_ANSI, 'spark.sql.session.timeZone': 'America/Los_Angeles' },
    );
  });

  describe('as keys', () => {
    itAnswers([
      [
        `SELECT unix_nanos(t), count(*) FROM ${ROWS} GROUP BY t ORDER BY t`,
        [
          [null, '1'],
          ['-1', '1'],
          ['1001', '2'],
          ['1002', '1'],
          [LAST, '1'],
        ],
      ],
      [`SELECT unix_nanos(t) FROM ${ROWS} ORDER BY array(t) DESC LIMIT 2`, [[LAST], ['1002']]],
      [`SELECT count(*) FROM ${ROWS} a JOIN ${ROWS} b USING (t)`, '7'],
      [`SELECT unix_nanos(lag(t) OVER (ORDER BY t)) FROM ${ROWS} ORDER BY t DESC LIMIT 1`, '1002'],
    ]);
  });

  describe('beside other types', () => {
    itAnswers([
      [`${T} > TIMESTAMP '2008-12-25'`, NOT_ENABLED],
      [`${T} = '2008-12-25'`, NOT_ENABLED],
      [`struct(${T} AS a) = struct(${T} AS b)`, 'true'],
      [`string(${T} + INTERVAL 1 DAY)`, NOT_ENABLED],
      ['CAST(NULL AS TIMESTAMP_NTZ(9))', NOT_ENABLED],
      ['CAST(NULL AS TIMESTAMP(3))', { error: 'INVALID_TIMESTAMP_PRECISION' }],
      ['CAST(NULL AS TIMESTAMP(6))', null, 'timestamp'],
    ]);
  });

  it('have wrappers', async () => {
    const frame = session()
      .range(7, 8)
      .select(unix_nanos(timestamp_nanos('id')));
    expect(await frame.first()).to.eql({ 'unix_nanos(timestamp_nanos(id))': '7' });
  });

  it('do not leave a query @in-process', async () => {
    const frame = session().sql(`SELECT array(${T}) AS times`);
    expect(await frame.count()).to.equal(1);
    for (const action of [
      () => frame.collect(),
      () => frame.schema(),
      () => frame.showString(),
      () => frame.toArrow(),
      () => frame.write.json('never-written'),
      () => frame.select(udf(String)('times')).collect(),
    ])
      expect((await failureOf(action)).errorClass).to.equal('UNSUPPORTED_OPERATION');
  });
});
