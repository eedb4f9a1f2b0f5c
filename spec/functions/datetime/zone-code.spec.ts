import { expect } from 'chai';
import { session, textRows } from '../../support/answers';

/** Each pair means the same. The first is compiled with a zone's table, the second is not. */
const PAIRS = [
  ['t + INTERVAL 1 DAY', 'timestampadd(DAY, 1, t)'],
  ['t - INTERVAL 7 MONTHS', 'timestampadd(MONTH, -7, t)'],
  ['from_utc_timestamp(t, current_timezone())', 'from_utc_timestamp(t, zone)'],
  ['to_utc_timestamp(t, current_timezone())', 'to_utc_timestamp(t, zone)'],
  ['hour(t)', "int(date_format(t, 'H'))"],
];

describe('zone offsets in generated code', () => {
  for (const [zone, start] of [
    ['America/Los_Angeles', '2024-03-08'],
    ['America/Los_Angeles', '2024-11-01'],
    ['Australia/Lord_Howe', '1969-12-30'],
    ['Pacific/Apia', '2011-12-28'],
  ]) {
    it(`match those in JavaScript in ${zone} from ${start}`, async () => {
      const counts = PAIRS.map(([compiled, plain]) => `count_if(${compiled} = ${plain})`);
      const frame = session({ 'spark.sql.session.timeZone': zone }).sql(`
        SELECT ${counts.join(', ')} FROM (
          SELECT timestamp_seconds(unix_seconds(TIMESTAMP '${start}') + id * 900) AS t,
            if(id >= 0, '${zone}', NULL) AS zone
          FROM range(400))`);
      expect(await textRows(frame)).to.eql([PAIRS.map(() => '400')]);
    });
  }
});
