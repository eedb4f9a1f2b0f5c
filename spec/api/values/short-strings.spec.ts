import { expect } from 'chai';
import fc from 'fast-check';
import { ShortStrings } from '../../../lib/api/values/short-strings';

describe('reused short strings', () => {
  it('are the slices that were asked for, whatever came before', () => {
    const known = new ShortStrings();
    const value = fc.string({ unit: fc.constantFrom('a', '\0'), maxLength: 14, size: 'max' });
    const slicesBack = (values) => {
      const text = values.join('');
      const view = new DataView(Uint8Array.from(Buffer.from(text)).buffer);
      let end = 0;
      const got = values.map(({ length }) => known.slice(text, view, end, (end += length)));
      expect(got).to.eql(values);
    };
    fc.assert(fc.property(fc.array(value, { minLength: 30 }), slicesBack), { seed: 7 });
  });
});
