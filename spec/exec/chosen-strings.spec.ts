import { expect } from 'chai';
import fc from 'fast-check';
import { ChosenStrings } from '../../lib/exec/aggregate/chosen-strings';
import { BINARY } from '../../lib/types/sql-type';
import { vectorOf } from '../../lib/vector/build';
import { privateMemory } from '../../lib/vector/memory';
import { valuesOf } from '../../lib/vector/read';

describe('the least and greatest bytes of a group', () => {
  const bytes = fc.array(fc.constantFrom(0, 0, 0, 0x7f, 0x80, 0xff), { maxLength: 10 });
  for (const choice of ['least', 'greatest'] as const) {
    it(`finds the ${choice} among values that start alike`, () => {
      const property = fc.property(fc.array(bytes, { minLength: 40, maxLength: 80 }), (rows) => {
        const values = rows.map((row) => Buffer.from(row));
        const store = new ChosenStrings(BINARY, choice);
        const groups = Int32Array.from(values, (_, row) => row % 2);
        store.add(vectorOf(BINARY, values), groups);
        const expected = [0, 1].map((group) =>
          values
            .filter((_, row) => groups[row] === group)
            .sort(Buffer.compare)
            .at(choice === 'least' ? 0 : -1),
        );
        const found = valuesOf(store.arrange(2, privateMemory).values);
        expect(found.map((each) => Buffer.from(each as Uint8Array))).to.eql(expected);
      });
      fc.assert(property, { seed: 6 });
    });
  }
});
