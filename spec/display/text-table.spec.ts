import { expect } from 'chai';
import { session } from '../support/answers';
import { printedBy } from '../support/frames';

const awkward = () =>
  session()
    .sql(
      `SELECT * FROM VALUES ('日本語', 'a\\tb\\nc', array(1, NULL), X'01FF'),
      ('😀😀😀😀', 'abcdefghijklmnopqrstuvwxyz', NULL, NULL)`,
    )
    .toDF('wide', 'lo\ng', 'a', 'b');

function itShows(behaviour, show, lines) {
  it(behaviour, async () => expect(await show(awkward())).to.equal(lines.join('\n')));
}

describe('show', () => {
  itShows('cuts at 20 characters and allows for wide ones', (frame) => frame.showString(), [
    '+--------+--------------------+---------+-------+',
    '|    wide|               lo\\ng|        a|      b|',
    '+--------+--------------------+---------+-------+',
    '|  日本語|             a\\tb\\nc|[1, NULL]|[01 FF]|',
    '|😀😀😀😀|abcdefghijklmnopq...|     NULL|   NULL|',
    '+--------+--------------------+---------+-------+',
    '',
  ]);

  itShows('aligns left when nothing is cut', (frame) => frame.showString(1, false), [
    '+------+-------+---------+-------+',
    '|wide  |lo\\ng  |a        |b      |',
    '+------+-------+---------+-------+',
    '|日本語|a\\tb\\nc|[1, NULL]|[01 FF]|',
    '+------+-------+---------+-------+',
    'only showing top 1 row',
  ]);

  itShows(
    'has no room for an ellipsis in three characters',
    (frame) => frame.showString({ truncate: 3 }),
    [
      '+------+-----+---+---+',
      '|  wide|lo\\ng|  a|  b|',
      '+------+-----+---+---+',
      '|日本語|  a\\t|[1,|[01|',
      '|   😀?|  abc|NUL|NUL|',
      '+------+-----+---+---+',
      '',
    ],
  );

  itShows('shows no rows', (frame) => frame.showString(0), [
    '+----+-----+---+---+',
    '|wide|lo\\ng|  a|  b|',
    '+----+-----+---+---+',
    '+----+-----+---+---+',
    'only showing top 0 rows',
  ]);

  itShows('shows no columns', (frame) => frame.select().showString(), [
    '++',
    '||',
    '++',
    '||',
    '||',
    '++',
    '',
  ]);

  itShows('shows records vertically', (frame) => frame.showString(1, { vertical: true }), [
    '-RECORD 0----------',
    ' wide  | 日本語    ',
    ' lo\\ng | a\\tb\\nc   ',
    ' a     | [1, NULL] ',
    ' b     | [01 FF]   ',
    'only showing top 1 row',
  ]);

  itShows(
    'prints with a last line break',
    (frame) => printedBy(() => frame.limit(0).show(2, 20, true)),
    ['(0 rows)', ''],
  );

  it("writes timestamps in the session's zone", async () => {
    const spark = session({ 'spark.sql.session.timeZone': 'Asia/Tokyo' });
    expect(await spark.createDataFrame([{ at: new Date(0) }]).showString()).to.contain(
      '1970-01-01 09:00:00',
    );
  });
});
