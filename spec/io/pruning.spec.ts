import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../lib/evaluator/compile';
import { expandRewrites } from '../../lib/evaluator/expand';
import { writeFiles } from '../../lib/io';
import { mayMatch } from '../../lib/io/scan/condition';
import { literal, newAttribute } from '../../lib/plan/expression';
import * as sql from '../../lib/types/sql-type';
import { valuesOf } from '../../lib/vector/read';
import { anyValue, SCALARS } from './arbitraries';
import { batchOf, save, scan, SETTINGS, temporaryPaths } from './scanning';

const call = (name, ...args) =>
  expandRewrites(
    { kind: 'call', name, args, type: sql.BOOLEAN, nullable: true, settings: SETTINGS },
    0n,
  );
const int = (value) => literal(value, sql.INT);

describe('pruning', () => {
  const newPath = temporaryPaths();

  describe('of row groups', () => {
    let path;
    before(() => {
      const values = [1, 2, 3, 4, 5, null, null, null];
      return save('parquet', (path = newPath()), [sql.field('n', sql.INT)], [values], {
        maxrecordsperfile: '2',
      });
    });
    const cases: [string, (n) => unknown, unknown[]][] = [
      ['n = 3', (n) => call('=', n, int(3)), [3, 4]],
      ['2 >= n', (n) => call('>=', int(2), n), [1, 2]],
      ['NOT n <= 4', (n) => call('not', call('<=', n, int(4))), [5, null]],
      ['n IN (1, 5)', (n) => call('in', n, int(1), int(5)), [1, 2, 5, null]],
      ['n IS NULL', (n) => call('isnull', n), [5, null, null, null]],
      [
        'n > 2 AND n != 5',
        (n) => call('and', call('>', n, int(2)), call('not', call('=', n, int(5)))),
        [3, 4],
      ],
    ];
    for (const [text, filter, kept] of cases) {
      it(`reads only those that may have ${text}`, async () => {
        expect((await scan('parquet', path, { filter })).columns).to.eql([kept]);
      });
    }
  });

  it('never loses a row that passes', () => {
    const tables = fc
      .constantFrom(...SCALARS.filter(({ kind }) => kind !== 'void'))
      .chain((type) => {
        const odd = sql.isFloating(type) ? [fc.constantFrom(NaN, 0, -0)] : [];
        const values = fc.array(fc.oneof(anyValue(type), ...odd), { minLength: 5, maxLength: 5 });
        return fc.tuple(fc.constant(type), values);
      });
    const property = fc.asyncProperty(tables, fc.nat(4), async ([type, values], chosen) => {
      const [path, fields] = [newPath(), [sql.field('x', type)]];
      await save('parquet', path, fields, [values], { maxrecordsperfile: '3' });
      for (const name of ['=', '<', '<=', '>', '>=', '<=>']) {
        for (const negate of [(test) => test, (test) => call('not', test)]) {
          const filter = (x) => negate(call(name, x, literal(values[chosen], type)));
          const input = newAttribute(fields[0]);
          const passes = compile(filter(input), [input]);
          const passing = (column) =>
            valuesOf(passes(batchOf(fields, [column]))).filter(Boolean).length;
          const [kept] = (await scan('parquet', path, { filter })).columns;
          expect(passing(kept), name).to.equal(passing(values));
        }
      }
    });
    return fc.assert(property, { seed: 3, numRuns: 25 });
  });

  it('allows for a NaN that the bounds leave out', () => {
    const bounds = () => ({ type: sql.DOUBLE, min: 1, max: 1, noNulls: true, onlyNulls: false });
    const may = (kind, value) => mayMatch({ kind, column: 0, value }, bounds);
    expect([may('>', 5), may('=', NaN), may('!=', 1), may('=', 5), may('<', 1)]).to.eql([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  it('of partitions opens only those that pass', async () => {
    const [path, fields] = [newPath(), [sql.field('n', sql.INT), sql.field('p', sql.INT)]];
    const target = {
      format: 'arrow',
      path,
      mode: 'append',
      partitionBy: ['p'],
      options: {},
    } as const;
    await writeFiles(
      target,
      fields,
      [
        batchOf(fields, [
          [1, 2, 3],
          [10, 20, null],
        ]),
      ],
      SETTINGS,
    );
    const filter = (n, p) => call('and', call('>', p, int(10)), call('isnotnull', n));
    expect((await scan('arrow', path, { filter })).columns).to.eql([[2], [20]]);
  });
});
