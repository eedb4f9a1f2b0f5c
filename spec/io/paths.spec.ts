import { expect } from 'chai';
import { mkdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSplit } from '../../lib/io';
import { field, INT, typeName } from '../../lib/types/sql-type';
import { failureOf, session, textRows } from '../support/answers';
import { save, scan, temporaryPaths } from './scanning';

/** The warnings that an action gives. */
async function warningsOf(action) {
  const [warnings, original] = [[], process.emitWarning];
  process.emitWarning = (text) => void warnings.push(text);
  await action().finally(() => (process.emitWarning = original));
  return warnings;
}

describe('paths', () => {
  const newPath = temporaryPaths();

  /** A folder of files with these names, each of one row that holds its position. */
  async function tree(...names) {
    const root = newPath();
    for (const [n, name] of names.entries()) {
      await save('parquet', join(root, name), [field('n', INT)], [[n]], { singlefile: 'true' });
    }
    return root;
  }
  const numbers = async (path, options = {}) =>
    (await scan('parquet', path, { options })).columns[0];
  const refusal = async (path, options = {}) =>
    (await failureOf(() => numbers(path, options))).errorClass;

  it('may be files, lists, folders and file: addresses', async () => {
    const root = await tree('a', 'b', '_marker', '.hidden', '_temporary/c');
    expect(await numbers(root)).to.eql([0, 1]);
    expect(await numbers([join(root, 'b'), `file://${root}/a`])).to.eql([1, 0]);
    expect(await numbers(join(root, '_marker'))).to.eql([2]);
    expect(await refusal(join(root, 'a', 'missing'))).to.equal('PATH_NOT_FOUND');
    expect(await refusal('')).to.equal('INVALID_EMPTY_LOCATION');
  });

  it('may be patterns', async () => {
    const root = await tree('x/a1.pq', 'x/a2.pq', 'x/b(1).pq', 'y/a3.pq', 'y/[z].pq', 'x/_a.pq');
    const patterns = {
      'x/*.pq': [0, 1, 2],
      '*/a?.pq': [0, 1, 3],
      'x/a[^1].pq': [1],
      '*/a[2-3]*': [1, 3],
      '{x/b(1),y/a{3,4}}.pq': [2, 3],
      'y/[z].pq': [4],
      'y/\\[*': [4],
    };
    for (const [pattern, expected] of Object.entries(patterns)) {
      expect(await numbers(join(root, pattern)), pattern).to.eql(expected);
    }
    expect(await refusal(join(root, '*.csv'))).to.equal('PATH_NOT_FOUND');
  });

  it('leave out subfolders with a warning, unless the lookup is recursive', async () => {
    const root = await tree('a', 'sub/b');
    symlinkSync(root, join(root, 'sub', 'loop'));
    const warnings = await warningsOf(async () => expect(await numbers(root)).to.eql([0]));
    expect(warnings.join()).to.include('recursiveFileLookup');
    expect(await numbers(root, { recursivefilelookup: 'TRUE' })).to.eql([0, 1]);
    expect(await refusal(root, { recursivefilelookup: 'yes' })).to.equal('INVALID_OPTIONS');
  });

  it('are filtered by name and by time', async () => {
    const root = await tree('a.pq', 'b.other');
    utimesSync(join(root, 'a.pq'), 0, new Date('2001-01-01'));
    expect(await numbers(root, { pathglobfilter: '*.{pq,x}' })).to.eql([0]);
    expect(await numbers(root, { modifiedbefore: '2002-01-01T00:00:00' })).to.eql([0]);
    expect(await numbers(root, { modifiedafter: '2002-01-01T00:00:00' })).to.eql([1]);
    expect(await refusal(root, { pathglobfilter: 'none' })).to.equal('UNABLE_TO_INFER_SCHEMA');
  });

  it('pass over a damaged file only if asked to', async () => {
    const root = await tree('b');
    writeFileSync(join(root, 'a'), 'not a Parquet file at all');
    expect(await refusal(root)).to.equal('FAILED_READ_FILE.NO_HINT');
    const read = async () =>
      expect(await numbers(root, { ignorecorruptfiles: 'true' })).to.eql([0]);
    expect((await warningsOf(read)).join()).to.include(join(root, 'a'));
  });

  it('are not read by what was learned of an earlier file of the same name', async () => {
    const root = await tree('a');
    const [[strict], [lenient]] = await Promise.all(
      [{}, { ignoremissingfiles: 'true' }].map(
        async (options) => (await scan('parquet', root, { options })).splits,
      ),
    );
    for (const change of [(path) => utimesSync(path, 0, 0), rmSync]) {
      change(join(root, 'a'));
      const { errorClass } = await failureOf(() => readSplit(strict).next());
      expect(errorClass).to.equal('FAILED_READ_FILE.FILE_NOT_EXIST');
      const notices = [];
      expect(
        (await readSplit(lenient, (notice) => void notices.push(notice)).next()).done,
      ).to.equal(true);
      expect(notices).to.have.length(1);
    }
  });

  describe('with partitions', () => {
    const NULL = '__HIVE_DEFAULT_PARTITION__';
    const inferred = [
      [NULL, NULL, 'void'],
      ['1e3', '1e3', 'decimal(4,0)'],
      ['1.5', '1d', 'double'],
      ['1', '2020-01-01', 'string'],
      ['2020-01-01', '2020-01-01 10%3A00%3A00.5', 'timestamp'],
      ['2020-01-01 10%3A00%3A00.123456', NULL, 'string'],
      ['99999999999999999999', '1', 'decimal(20,0)'],
      ['1.5', '3000000000', 'string'],
      ['1.5', '2', 'double'],
      ['2020-1-1', NULL, 'string'],
      ['true', NULL, 'string'],
      ['NaN', '+5', 'double'],
      ['1.', '2.', 'decimal(1,0)'],
      ['0x10', NULL, 'string'],
      ['%2D5', NULL, 'string'],
    ];

    it("infer Spark's types", async () => {
      const file = (side) => join(...inferred.map((each, at) => `c${at}=${each[side]}`), 'a');
      const { fields } = await scan('parquet', await tree(file(0), file(1)));
      expect(fields.slice(1).map(({ type }) => typeName(type))).to.eql(
        inferred.map((each) => each[2]),
      );
    });

    it('take their types from a schema, and come last', async () => {
      const root = await tree('zip=06075/a', `zip=${NULL}/a`);
      const read = (schema) => textRows(session().read.schema(schema).parquet(root));
      expect(await read('ZIP STRING, n INT')).to.eql([
        ['0', '06075'],
        ['1', null],
      ]);
      expect(await read('n INT')).to.eql([
        ['0', '6075'],
        ['1', null],
      ]);
      expect((await failureOf(() => read('zip BOOLEAN'))).errorClass).to.equal(
        'INVALID_PARTITION_VALUE',
      );
    });

    it('are counted from basePath', async () => {
      const root = await tree('a=1/b=2/f');
      const columns = async (options) =>
        (await scan('parquet', join(root, 'a=1'), { options })).columns;
      expect(await columns({})).to.eql([[0], [2]]);
      expect(await columns({ basepath: root })).to.eql([[0], [1], [2]]);
    });

    it('must agree', async () => {
      expect(await refusal(await tree('a=1/f', 'b=1/f'))).to.equal(
        'CONFLICTING_PARTITION_COLUMN_NAMES',
      );
      expect(await refusal(await tree('x/a=1/f', 'y/a=1/f'))).to.equal(
        'CONFLICTING_DIRECTORY_STRUCTURES',
      );
    });
  });

  for (const format of ['parquet', 'arrow']) {
    describe(`of ${format} files with different schemas`, () => {
      async function reader(...queries) {
        const [spark, root] = [session(), newPath()];
        for (const [at, query] of queries.entries()) {
          await spark
            .sql(query)
            .write.format(format)
            .option('singleFile', true)
            .save(join(root, `f${at}`));
        }
        return (configure) => textRows(configure(spark.read.format(format)).load(root));
      }

      it('use the first, or merge them', async () => {
        const read = await reader(
          "SELECT 1 a, named_struct('x', 2) s",
          "SELECT 'b' b, named_struct('y', 3) s, 4 A",
        );
        expect(await read((plain) => plain)).to.eql([
          ['1', '{2}'],
          ['4', '{null}'],
        ]);
        expect(await read((plain) => plain.option('mergeSchema', true))).to.eql([
          ['1', '{2, null}', null],
          ['4', '{null, 3}', 'b'],
        ]);
      });

      it('widen to a schema, and refuse what would change a value', async () => {
        const read = await reader('SELECT 1 a, array(1.5) d', 'SELECT 5000000000 a, array(2.25) d');
        expect(await read((plain) => plain.schema('d ARRAY<DECIMAL(30,3)>, a BIGINT'))).to.eql([
          ['[1.500]', '1'],
          ['[2.250]', '5000000000'],
        ]);
        expect((await failureOf(() => read((plain) => plain))).message).to.match(
          /f1.*`a` is BIGINT/,
        );
        const merged = await failureOf(() => read((plain) => plain.option('mergeSchema', true)));
        expect(merged.errorClass).to.equal('CANNOT_MERGE_SCHEMAS');
      });

      it('may be none, if there is a schema', async () => {
        const root = newPath();
        mkdirSync(root, { recursive: true });
        expect(await session().read.format(format).schema('a INT').load(root).count()).to.equal(0);
      });
    });
  }
});
