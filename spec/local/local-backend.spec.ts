import { expect } from 'chai';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { udf } from '../../lib';
import { failureOf, session, textRows } from '../support/answers';

describe('the local back end', () => {
  const spark = session();

  describe('on a repeated action', () => {
    let calls;
    const counted = () => spark.range(3).select(udf((id) => (calls++, id), 'bigint')('id'));
    beforeEach(() => (calls = 0));

    it('computes the rows again', async () => {
      const frame = counted();
      await frame.collect();
      await frame.collect();
      expect(calls).to.equal(6);
    });

    it('reads a cache, in derived frames too, until it is dropped', async () => {
      const frame = counted().cache();
      await frame.collect();
      expect(await frame.union(frame).collect()).to.have.length(6);
      expect(calls).to.equal(3);
      await frame.unpersist().collect();
      expect(calls).to.equal(6);
    });

    it('reads a cached grouping when it filters by a key', async () => {
      const frame = counted().toDF('id').groupBy('id').count().cache();
      await frame.collect();
      expect(await frame.filter('id > 0').collect()).to.have.length(2);
      expect(calls).to.equal(3);
    });

    it('reads the clock again', async () => {
      const frame = spark.sql('SELECT current_timestamp() AS now');
      const [first] = await frame.collect();
      while (Date.now() <= first.now.getTime()) await setTimeout(1);
      expect((await frame.collect())[0].now).to.be.above(first.now);
    });
  });

  describe('with files', () => {
    let folder;
    beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'flintframe-'))));
    afterEach(() => rmSync(folder, { recursive: true }));

    it('reads them anew once they have been overwritten', async () => {
      const path = join(folder, 'ids');
      await spark.range(2).write.parquet(path);
      const frames = [spark.read.parquet(path), spark.sql(`SELECT * FROM parquet.\`${path}\``)];
      for (const frame of frames) expect(await frame.collect()).to.have.length(2);
      await spark.range(3).write.mode('overwrite').parquet(path);
      for (const frame of frames) expect(await frame.collect()).to.have.length(3);
    });

    it('finds the values of a pivot anew once they have been overwritten', async () => {
      const path = join(folder, 'ids');
      const pivoted = spark.read.parquet(path).groupBy().pivot('id').count();
      for (const columns of [['0'], ['0', '1']]) {
        await spark.range(columns.length).write.mode('overwrite').parquet(path);
        expect(Object.keys(await pivoted.first())).to.eql(columns);
      }
    });

    it('tries again to open one that was missing', async () => {
      const path = join(folder, 'late');
      const frame = spark.read.parquet(path);
      expect((await failureOf(() => frame.count())).errorClass).to.equal('PATH_NOT_FOUND');
      await spark.range(2).write.parquet(path);
      expect(await frame.count()).to.equal(2);
    });
  });

  it('binds parameters as values, and misses none silently', async () => {
    expect(await textRows(spark.sql('SELECT :a', { a: "' OR 1" }))).to.eql([["' OR 1"]]);
    expect(await textRows(spark.sql('SELECT ? - ?', [3, 1]))).to.eql([['2']]);
    for (const frame of [
      spark.sql('SELECT :constructor', { a: 1 }),
      spark.sql('SELECT ?, ?', [1]),
    ]) {
      expect((await failureOf(() => frame.collect())).errorClass).to.equal('UNBOUND_SQL_PARAMETER');
    }
  });

  it('explains a query in each mode', async () => {
    const planOf = async (mode) =>
      (await spark.sql(`EXPLAIN ${mode} SELECT id + 1 FROM range(7)`).first()).plan;
    expect(await planOf('')).to.match(/^== Physical Plan ==\n/);
    expect(await planOf('EXTENDED')).to.match(/== Parsed[^]*== Analyzed[^]*== Physical/);
    expect(await planOf('CODEGEN')).to.include('i64.add');
    expect(await planOf('COST')).to.include('about 7 rows');
    expect(await planOf('ANALYZE')).to.include('7 rows in');
  });

  it('follows and cancels the query of EXPLAIN ANALYZE', async () => {
    const explaining = (rows) =>
      spark.sql(`EXPLAIN ANALYZE SELECT sum(hash(id)) FROM range(${rows})`);
    const reports = [];
    await explaining(100_000).collect({ onProgress: (progress) => reports.push(progress) });
    const completed = reports.map(({ completedTasks }) => completedTasks);
    expect(completed).to.eql(completed.toSorted((a, b) => a - b));
    expect(completed.at(-1)).to.equal(reports.at(-1).totalTasks).and.be.above(1);
    const signal = AbortSignal.timeout(20);
    const error = await failureOf(() => explaining(1e15).collect({ signal }));
    expect(error.errorClass).to.equal('OPERATION_CANCELED');
  });

  it('does not start an action whose signal has fired', async () => {
    const error = await failureOf(() => spark.range(1).collect({ signal: AbortSignal.abort() }));
    expect(error.errorClass).to.equal('OPERATION_CANCELED');
  });

  it('stops one session only', async () => {
    const other = spark.newSession();
    const frame = other.range(1);
    await other.stop();
    const error = await failureOf(() => frame.count());
    expect(error.errorClass).to.equal('INVALID_HANDLE.SESSION_CLOSED');
    expect(await spark.range(1).count()).to.equal(1);
  });
});
