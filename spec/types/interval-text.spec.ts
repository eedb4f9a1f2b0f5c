import { expect } from 'chai';
import fc from 'fast-check';
import * as text from '../../lib/types/interval-text';
import { DAY_TIME, YEAR_MONTH } from '../../lib/types/sql-type';

const dayTime = (start, end = start) => ({ ...DAY_TIME, start, end });

describe('interval text', () => {
  it('reads a day-time interval bare or as a literal, whose two signs cancel', () => {
    expect(text.parseDayTime('-1 02', dayTime('day', 'hour'))).to.equal(-26n * 3_600_000_000n);
    const literal = "interval -'-2:03.25' minute to second";
    expect(text.parseDayTime(literal, dayTime('minute', 'second'))).to.equal(123_250_000n);
  });

  it('refuses fields that are out of range or not those of the type', () => {
    expect(() => text.parseYearMonth('1-12', YEAR_MONTH)).to.throw('INTERVAL_PARSING');
    expect(() => text.parseYearMonth("INTERVAL '1' YEAR", YEAR_MONTH)).to.throw('UNMATCHED');
    expect(() => text.parseDayTime('1 24', dayTime('day', 'hour'))).to.throw('from 0 to 23');
    expect(() => text.parseDayTime('106751991 05', dayTime('day', 'hour'))).to.throw('OVERFLOW');
  });

  it('prints the leading field whole, and pads all but days', () => {
    expect(text.formatDayTime(90_000_000_000n, dayTime('hour', 'minute'))).to.equal(
      "INTERVAL '25:00' HOUR TO MINUTE",
    );
    expect(text.formatDayTime(-1_500_000n, dayTime('second'))).to.equal("INTERVAL '-01.5' SECOND");
    expect(text.formatYearMonth(-14, YEAR_MONTH)).to.equal("INTERVAL '-1-2' YEAR TO MONTH");
  });

  it('adds up a list of units', () => {
    const interval = { months: 11, days: 15, micros: -500_000n };
    expect(
      text.parseCalendarInterval('interval 1 year - 1 month 2 weeks 1 day -.5 seconds'),
    ).to.eql(interval);
    expect(text.formatCalendarInterval(interval)).to.equal('11 months 15 days -0.5 seconds');
    for (const bad of ['', 'interval', '1', '1.5 days', '1 fortnight', '3000000000 days']) {
      expect(text.parseCalendarInterval(bad), bad).to.equal(undefined);
    }
  });

  it('reads back what it prints', () => {
    const micros = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
    const property = fc.property(fc.integer(), fc.integer(), micros, (months, days, micros) => {
      expect(text.parseYearMonth(text.formatYearMonth(months, YEAR_MONTH), YEAR_MONTH)).to.equal(
        months,
      );
      expect(text.parseDayTime(text.formatDayTime(micros, DAY_TIME), DAY_TIME)).to.equal(micros);
      const interval = { months, days, micros };
      expect(text.parseCalendarInterval(text.formatCalendarInterval(interval))).to.eql(interval);
    });
    fc.assert(property, { seed: 1 });
  });
});
