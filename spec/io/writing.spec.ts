import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { writeFiles } from '../../lib/io';
import { field, INT, STRING } from '../../lib/types/sql-type';
import { vectorOf } from '../../lib/vector/build';
import { failureOf, session, textRows } from '../support/answers';
import { batchOf, scan, SETTINGS, temporaryPaths } from './scanning';

describe('writing', () => {
  const newPath = temporaryPaths();
  const rows = (start, end) =>
    session().range(start, end).selectExpr('int(id) id', 'int(id % 2) p');
  const ids = async (path) => (await scan('parquet', path)).columns[0].sort();
  const refusal = async (action) => (await failureOf(action)).errorClass;
  const written = async (configure = (writer) => writer) => {
    const path = newPath();
    await configure(rows(0, 2).write).parquet(path);
    return path;
  };

  it('follows the save modes', async () => {
    const path = await written();
    expect(readdirSync(path).sort().join()).to.match(
      /^_SUCCESS,part-00000-[\w-]+\.snappy\.parquet$/,
    );
    expect(await refusal(() => rows(2, 3).write.parquet(path))).to.equal('PATH_ALREADY_EXISTS');
    await rows(3, 4).write.mode('ignore').parquet(path);
    await rows(4, 5).write.mode('append').parquet(path);
    expect(await ids(path)).to.eql([0, 1, 4]);
    await rows(5, 6).write.mode('overwrite').parquet(path);
    expect(await ids(path)).to.eql([5]);
    expect(readdirSync(dirname(path))).to.eql(['data']);
  });

  it('keeps the schema of no rows', async () => {
    for (const format of ['parquet', 'arrow']) {
      const path = newPath();
      await rows(0, 0).write.format(format).save(path);
      expect((await scan(format, path)).columns).to.eql([[], []]);
    }
  });

  it('makes a single file, which can replace a folder but not be added to', async () => {
    const path = await written();
    const single = (mode) => rows(6, 7).write.mode(mode).option('singleFile', true).parquet(path);
    await single('overwrite');
    await single('overwrite');
    expect([statSync(path).isFile(), await ids(path)]).to.eql([true, [6]]);
    expect(await refusal(() => single('append'))).to.equal('PATH_ALREADY_EXISTS');
  });

  it('keeps the permissions of what it replaces', async () => {
    const path = await written();
    chmodSync(path, 0o700);
    await rows(0, 1).write.mode('overwrite').parquet(path);
    expect(statSync(path).mode & 0o777).to.equal(0o700);
  });

  it('does not store what lies under a null', async () => {
    const [path, fields] = [newPath(), [field('text', STRING)]];
    const columns = [{ ...vectorOf(STRING, ['shown', 'secret']), validity: Uint8Array.of(1) }];
    const options = { singlefile: 'true' };
    await writeFiles(
      { format: 'arrow', path, mode: 'append', partitionBy: [], options },
      fields,
      [{ length: 2, columns }],
      SETTINGS,
    );
    expect(readFileSync(path, 'latin1')).to.include('shown').and.not.include('secret');
  });

  it('replaces only the partitions that get rows, in dynamic mode', async () => {
    const path = await written((writer) => writer.partitionBy('p'));
    const overwrite = (scope) =>
      rows(3, 4)
        .write.mode('overwrite')
        .partitionBy('P')
        .option('partitionOverwriteMode', scope)
        .parquet(path);
    await overwrite('dynamic');
    expect(await ids(path)).to.eql([0, 3]);
    await overwrite('static');
    expect(await ids(path)).to.eql([3]);
  });

  it('escapes partition values, which stay inside the folder', async () => {
    const [spark, path] = [session(), newPath()];
    const values = ['../../out', '..', 'a/b\\c', '50%20', 'k=v: é\n\0', 'x._COPYING_', '', null];
    const frame = spark.createDataFrame(
      values.map((value, id) => [id, value]),
      'id INT, `../k` STRING',
    );
    await frame.write.partitionBy('../k').parquet(path);
    expect(readdirSync(dirname(path))).to.eql(['data']);
    expect(readdirSync(path)).to.include.members(['%2E.%2Fk=..%2F..%2Fout', '%2E.%2Fk=50%2520']);
    const read = await textRows(spark.read.parquet(path).orderBy('id'));
    expect(read.map(([, value]) => value)).to.eql(values.map((value) => value || null));
  });

  it('may overwrite the path that it reads, even through a link', async () => {
    const path = await written();
    symlinkSync(path, `${path}-link`);
    await session()
      .read.parquet(path)
      .selectExpr('id + 3 id')
      .write.mode('overwrite')
      .parquet(`${path}-link`);
    expect([await ids(path), lstatSync(`${path}-link`).isSymbolicLink()]).to.eql([[3, 4], true]);
  });

  it('refuses what cannot be written, and leaves nothing', async () => {
    const path = newPath();
    const write = (columns, ...keys) =>
      refusal(() => session().sql(`SELECT ${columns}`).write.partitionBy(keys).parquet(path));
    expect(await write('1 a, 2 A')).to.equal('COLUMN_ALREADY_EXISTS');
    expect(await write('make_interval(1) a')).to.equal('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE');
    expect(await write('struct() a')).to.equal('EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE');
    expect(await write('1 a, array(1) b', 'b')).to.equal('INVALID_PARTITION_COLUMN_DATA_TYPE');
    expect(await write('1 a', 'a')).to.equal('ALL_PARTITION_COLUMNS_NOT_ALLOWED');
    expect(existsSync(dirname(path))).to.equal(false);
  });

  it('does not replace the working folder', async () => {
    const [path, original] = [await written(), process.cwd()];
    const writer = rows(0, 1).write.mode('overwrite');
    process.chdir(path);
    const errorClass = await refusal(() => writer.parquet('.')).finally(() =>
      process.chdir(original),
    );
    expect(errorClass).to.equal('PATH_ALREADY_EXISTS');
  });

  describe('leaves the old data', () => {
    const fields = [field('id', INT), field('p', INT)];
    const batch = () =>
      batchOf(fields, [
        [8, 9],
        [0, 2],
      ]);
    const write = (path, mode, batches, signal?) =>
      writeFiles(
        { format: 'parquet', path, mode, partitionBy: ['p'], options: {} },
        fields,
        batches,
        SETTINGS,
        signal,
      );
    const partitioned = () => written((writer) => writer.partitionBy('p'));
    const expectUntouched = async (path) =>
      expect([await ids(path), readdirSync(dirname(path))]).to.eql([[0, 1], ['data']]);

    it('after an error in the query', async () => {
      const path = await written();
      const failing = rows(0, 9).selectExpr('1 / (id - 8) id').write.mode('overwrite');
      expect(await refusal(() => failing.parquet(path))).to.equal('DIVIDE_BY_ZERO');
      await expectUntouched(path);
    });

    it('after an abort', async () => {
      const [path, controller] = [await partitioned(), new AbortController()];
      function* batches() {
        yield batch();
        controller.abort();
      }
      expect(await refusal(() => write(path, 'overwrite', batches(), controller.signal))).to.equal(
        'OPERATION_CANCELED',
      );
      await expectUntouched(path);
    });

    it('after an error in the middle of the commit', async () => {
      const path = await partitioned();
      writeFileSync(join(path, 'p=2'), readFileSync(__filename));
      expect(await refusal(() => write(path, 'append', [batch()]))).to.equal('TASK_WRITE_FAILED');
      expect(readdirSync(join(path, 'p=0'))).to.have.length(1);
      expect(readdirSync(dirname(path))).to.eql(['data']);
    });

    for (const mode of ['overwrite', 'append']) {
      it(`after the process is killed between the renames of an ${mode}`, async () => {
        const path = await partitioned();
        const args = [
          '-r',
          'ts-node/register',
          join(__dirname, 'killed-writer.ts'),
          path,
          mode,
          '1',
        ];
        expect(spawnSync(process.execPath, args).signal).to.equal('SIGKILL');
        expect(await ids(path)).to.eql([0, 1]);
        await write(path, 'append', [batch()]);
        expect(await ids(path)).to.eql([0, 1, 8, 9]);
      });
    }
  });
});
