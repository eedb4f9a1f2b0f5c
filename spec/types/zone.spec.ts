import { expect } from 'chai';
import fc from 'fast-check';
import { formatTimestamp } from '../../lib/types/datetime-text';
import { findZone } from '../../lib/types/zone';

describe('time zones', () => {
  for (const timeZone of ['Europe/Oslo', 'Australia/Lord_Howe', 'Africa/Casablanca']) {
    it(`reads the same clocks as Intl in ${timeZone}, from 1700 to 3200`, () => {
      const format = new Intl.DateTimeFormat('sv', {
        timeZone,
        dateStyle: 'short',
        timeStyle: 'medium',
      });
      const agrees = (seconds) => {
        expect(formatTimestamp(BigInt(seconds) * 1_000_000n, timeZone)).to.equal(
          format.format(seconds * 1000),
        );
      };
      fc.assert(fc.property(fc.integer({ min: -8.5e9, max: 3.9e10 }), agrees), {
        seed: 1,
        numRuns: 60,
      });
    });
  }

  it('takes the names that Java takes', () => {
    const names = ['Z', '+1', '-0130', 'GMT+1:30', 'PST', 'US/Pacific', 'Etc/GMT-3', 'NZ-CHAT'];
    expect(names.filter((name) => !findZone(name))).to.eql([]);
  });

  it('refuses other names, and those in the wrong case', () => {
    const names = [
      '',
      'utc',
      'PDT',
      '+19',
      'europe/oslo',
      'JAPAN',
      'Europe/Nowhere',
      'constructor',
    ];
    expect(names.filter(findZone)).to.eql([]);
  });
});
