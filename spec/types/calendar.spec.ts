import { expect } from 'chai';
import fc from 'fast-check';
import { civilFromDays, daysFromCivil, weekdayOf } from '../../lib/types/calendar';

describe('the calendar', () => {
  it("agrees with JavaScript's Date over all of its range", () => {
    const agrees = (days) => {
      const date = new Date(days * 86_400_000);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      expect(civilFromDays(days)).to.eql({ year, month, day });
      expect(daysFromCivil(year, month, day)).to.equal(days);
      expect((weekdayOf(days) + 1) % 7).to.equal(date.getUTCDay());
    };
    fc.assert(fc.property(fc.integer({ min: -1e8, max: 1e8 }), agrees), { seed: 1, numRuns: 1000 });
  });
});
