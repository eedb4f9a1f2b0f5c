// The files are pyarrow's: see fixtures/make.py.
import { expect } from 'chai';
import fc from 'fast-check';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SparkError } from '../../lib/errors/spark-error';
import { BIGINT, DATE, field, typeName } from '../../lib/types/sql-type';
import { failureOf } from '../support/answers';
import { canonicalColumns, scan, temporaryPaths } from './scanning';

const fixture = (name) => join(__dirname, 'fixtures', name);
const FILES = [
  ['parquet', 'dictionary.parquet'],
  ['parquet', 'delta.parquet'],
  ['arrow', 'views.arrow'],
  ['arrow', 'dictionary.arrows'],
];
const TYPES =
  'boolean smallint int bigint decimal(20,0) double decimal(9,2) decimal(29,2) string date ' +
  'timestamp array<array<int>> map<string,struct<a:bigint,b:string>>';

describe("other programs' files", () => {
  const newPath = temporaryPaths();
  const saved = (bytes, path = newPath()) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
    return path;
  };

  for (const [format, name] of FILES) {
    it(`${name} has the values that were written`, async () => {
      const read = await scan(format, fixture(name));
      expect(read.fields.map(({ type }) => typeName(type)).join(' ')).to.equal(TYPES);
      expect(canonicalColumns(read)).to.eql(
        JSON.parse(readFileSync(fixture('values.json'), 'utf8')),
      );
    });

    it(`${name}, cut short, is refused by name`, async () => {
      const bytes = readFileSync(fixture(name));
      for (const size of [0, 3, 11, 500, bytes.length - 20, bytes.length - 1]) {
        const path = saved(bytes.subarray(0, size));
        const { errorClass, message } = await failureOf(() => scan(format, path));
        expect(errorClass).to.match(/^FAILED_READ_FILE/);
        expect(message).to.include(path);
      }
    });

    it(`${name}, with any bytes changed, gives rows or a SparkError`, () => {
      const [original, path] = [readFileSync(fixture(name)), newPath()];
      const change = fc.tuple(fc.noBias(fc.nat(original.length - 1)), fc.nat(255));
      const property = fc.asyncProperty(
        fc.array(change, { minLength: 1, maxLength: 3 }),
        async (changes) => {
          const bytes = Buffer.from(original);
          for (const [at, byte] of changes) bytes[at] = byte;
          await scan(format, saved(bytes, path)).then(
            ({ columns }) =>
              expect(new Set(columns.map(({ length }) => length)).size).to.be.below(2),
            (error) => {
              expect(error).to.be.instanceOf(SparkError);
              expect(error.cause).not.to.be.instanceOf(WebAssembly.RuntimeError);
            },
          );
        },
      );
      return fc.assert(property, { seed: 11, numRuns: 100 });
    });
  }

  it('a type that is lacking is refused, unless a schema leaves it out', async () => {
    const { message } = await failureOf(() => scan('parquet', fixture('time.parquet')));
    expect(message).to.match(/time\.parquet.*`at`.*TIME/);
    const { columns } = await scan('parquet', fixture('time.parquet'), {
      schema: [field('id', BIGINT)],
    });
    expect(columns).to.eql([[1n]]);
  });

  it("dates that Spark 2's calendar would move are refused", async () => {
    const read = (name) =>
      scan('parquet', fixture('julian.parquet'), { schema: [field(name, DATE)] });
    expect((await failureOf(() => read('day'))).errorClass).to.equal('NOT_IMPLEMENTED');
    expect((await read('recent')).columns).to.eql([[10957]]);
  });
});
