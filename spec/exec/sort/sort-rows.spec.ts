import { expect } from 'chai';
import fc from 'fast-check';
import { classify } from '../../../lib/exec/sort/classify';
import { sortRows } from '../../../lib/exec/sort/sort-rows';
import { parseDataType } from '../../../lib/sql';
import { vectorOf } from '../../../lib/vector/build';
import { compareKeys, KEYS } from '../keys';

const VALUES = [
  ...Object.entries(KEYS),
  ['int', fc.integer()],
  ['double', fc.double()],
  ['string', fc.string({ unit: fc.constantFrom('a', 'b', '\0', 'é') })],
  ['decimal(38,0)', fc.bigInt(-(10n ** 37n), 10n ** 37n)],
];

const key = fc.constantFrom(...VALUES).chain(([type, value]) =>
  fc.record({
    type: fc.constant(type),
    pool: fc.array(fc.oneof(value, fc.option(value, { freq: 20 })), {
      minLength: 1,
      maxLength: 150,
      size: 'max',
    }),
    descending: fc.boolean(),
    nullsFirst: fc.boolean(),
  }),
);

function tableOf(keys, length) {
  const rows = Array.from({ length }, (_, row) =>
    keys.map(({ pool }, at) => pool[((row * 7919 + at) ** 2 % 1009) % pool.length]),
  );
  const compareBy = (at, one, other) => {
    const flipped =
      one[at] === null || other[at] === null ? !keys[at].nullsFirst : keys[at].descending;
    return compareKeys(one[at], other[at]) * (flipped ? -1 : 1);
  };
  const shared = (one, other) =>
    [...keys.map((_, at) => compareBy(at, one, other)), 1].findIndex(Boolean);
  const compare = (one, other) =>
    shared(one, other) < keys.length ? compareBy(shared(one, other), one, other) : 0;
  const batchOf = (chosen) => ({
    length: chosen.length,
    columns: keys.map(({ type }, at) =>
      vectorOf(
        parseDataType(type),
        chosen.map((row) => row[at]),
      ),
    ),
  });
  return {
    rows,
    shared,
    compare,
    batchOf,
    orders: keys.map((each, column) => ({ ...each, column })),
  };
}

const table = fc
  .tuple(fc.array(key, { minLength: 1, maxLength: 3 }), fc.integer({ min: 1, max: 600 }))
  .map((args) => tableOf(...args));
const RUNS = { seed: 7, numRuns: 40 };

describe('the radix sort', () => {
  it('is stable and counts shared keys, in one arena or in halves', () =>
    fc.assert(
      fc.property(
        table,
        fc.constantFrom(undefined, 4000),
        ({ rows, shared, compare, batchOf, orders }, room) => {
          const sorted = sortRows(batchOf(rows), orders, room);
          const wanted = [...rows.keys()].sort((one, other) => compare(rows[one], rows[other]));
          expect([...sorted.rows]).to.eql(wanted);
          expect([...sorted.sharedKeys].slice(1)).to.eql(
            wanted.slice(1).map((row, at) => shared(rows[wanted[at]], rows[row])),
          );
        },
      ),
      RUNS,
    ));

  it('deals each row to the place after the splitters that do not exceed it', () =>
    fc.assert(
      fc.property(
        table,
        fc.integer({ min: 1, max: 30 }),
        ({ rows, compare, batchOf, orders }, count) => {
          const splitters = rows.slice(0, count).sort(compare);
          const dealt = classify(batchOf(rows), batchOf(splitters), orders);
          const places = [];
          dealt.rows.forEach(
            (row, at) => (places[row] = dealt.bounds.findLastIndex((bound) => bound <= at)),
          );
          expect(places).to.eql(
            rows.map((row) => splitters.filter((each) => compare(each, row) <= 0).length),
          );
        },
      ),
      RUNS,
    ));
});
