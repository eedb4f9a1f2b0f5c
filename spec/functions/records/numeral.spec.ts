import { expect } from 'chai';
import fc from 'fast-check';
import { Numeral } from '../../../lib/functions/records/numeral';

function numeralOf(text) {
  const numeral = new Numeral();
  return numeral.read(Buffer.from(text), 0, text.length) ? numeral : undefined;
}

describe('numbers from their digits', () => {
  const options = { seed: 1, numRuns: 3000 };

  it('gives the double that the text stands for, or none', () => {
    const written = fc
      .tuple(fc.bigInt(-(10n ** 19n) + 1n, 10n ** 19n - 1n), fc.nat(18))
      .map(([digits, scale]) =>
        String(digits).replace(new RegExp(`(?<=\\d)\\d{${scale}}$`), '.$&'),
      );
    const results = fc.sample(written, options).map((text) => [text, numeralOf(text).toDouble()]);
    const given = results.filter(([, value]) => !Number.isNaN(value));
    for (const [text, value] of given) expect(value, text).to.equal(Number(text));
    expect(given.length).to.be.above(0.95 * results.length);
  });

  it('leaves a tie of two doubles to the caller', () => {
    expect(numeralOf('9007199254740993').toDouble()).to.eql(NaN);
  });

  it('stores 64-bit integers exactly', () => {
    const longs = new BigInt64Array(1);
    fc.assert(
      fc.property(fc.bigInt(-(9n * 10n ** 18n), 9n * 10n ** 18n), (value) => {
        numeralOf(String(value)).storeLong(new Int32Array(longs.buffer), 0);
        return longs[0] === value;
      }),
      options,
    );
  });

  it('takes only plain numbers of up to 19 digits', () => {
    for (const text of ['', '-', '1e3', '1.2.3', '1'.repeat(20)])
      expect(numeralOf(text)).to.equal(undefined);
  });
});
