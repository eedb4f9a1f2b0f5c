// No writer at hand stores a null key in Parquet, so its leaves are given directly.
import { expect } from 'chai';
import { assemble } from '../../lib/io/parquet/decode/assemble';
import { field, INT, mapType } from '../../lib/types/sql-type';
import { vectorOf } from '../../lib/vector/build';
import { valuesOf } from '../../lib/vector/read';
import { sliceFlat } from '../../lib/vector/slice';
import { failureOf } from '../support/answers';
import { save, scan, temporaryPaths } from './scanning';

const type = mapType(INT, INT);

describe('a null key in a map', () => {
  const newPath = temporaryPaths();

  /** One map of two entries, in which each value is its key. */
  function assembled(keys) {
    const leaf = { type: INT, definitionLevel: 2, children: [], leaf: {} };
    const element = { definitionLevel: 1, repetitionLevel: 1 };
    const definitions = Int32Array.from(valuesOf(keys), (key) => (key === null ? 1 : 2));
    const slots = { values: keys, definitions, repetitions: Int32Array.of(0, 1) };
    const column = { type, definitionLevel: 0, children: [leaf, leaf], element };
    return valuesOf(assemble(column as never, () => slots));
  }

  it('is refused in Parquet, but not for a null elsewhere in the page', () => {
    const page = vectorOf(INT, [1, 2, null]);
    expect(assembled(sliceFlat(page, 0, 2))).to.eql([{ keys: [1, 2], values: [1, 2] }]);
    expect(() => assembled(sliceFlat(page, 1, 3))).to.throw('a map has a null key');
  });

  it('is refused in Arrow', async () => {
    const path = newPath();
    await save('arrow', path, [field('map', type)], [[{ keys: [1, null], values: [1, 2] }]]);
    expect((await failureOf(() => scan('arrow', path))).message).to.include('a map has a null key');
  });
});
