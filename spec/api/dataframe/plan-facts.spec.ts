import { expect } from 'chai';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { col, count, input_file_block_length, input_file_name, StorageLevel } from '../../../lib';
import { failureOf, session } from '../../support/answers';

describe('what a DataFrame tells of its plan', () => {
  it('compares plans whatever their columns are called', async () => {
    const spark = session();
    const scaled = (name, factor) => spark.range(9).withColumn(name, col('id').multiply(factor));
    expect(await scaled('a', 2).sameSemantics(scaled('b', 2))).to.equal(true);
    expect(await scaled('a', 2).sameSemantics(scaled('a', 3))).to.equal(false);
    expect(await scaled('a', 2).semanticHash()).to.equal(await scaled('b', 2).semanticHash());
    expect(await scaled('a', 2).semanticHash()).not.to.equal(await scaled('a', 3).semanticHash());
  });

  it('tells apart other data, and other columns of one type', async () => {
    const [one, other] = [1, 3].map((a) => session().createDataFrame([{ a, b: 2 }]));
    expect(await one.sameSemantics(other)).to.equal(false);
    expect(await one.select('a').sameSemantics(one.select('b'))).to.equal(false);
  });

  it('is local when its rows are at hand', async () => {
    const spark = session();
    expect(await spark.createDataFrame([{ a: 1 }]).isLocal()).to.equal(true);
    expect(await spark.sql('SHOW TABLES').isLocal()).to.equal(true);
    expect(await spark.range(3).isLocal()).to.equal(false);
  });

  it('knows the level that it is cached at', async () => {
    const frame = session().range(417);
    expect(await frame.storageLevel()).to.eql(StorageLevel.NONE);
    expect(await frame.cache().storageLevel()).to.eql(StorageLevel.MEMORY_AND_DISK_DESER);
    frame.unpersist().persist(StorageLevel.MEMORY_ONLY);
    expect(await frame.storageLevel()).to.eql(StorageLevel.MEMORY_ONLY);
    expect(await frame.unpersist().storageLevel()).to.eql(StorageLevel.NONE);
  });

  it('shows in the catalog as cached until all caches are cleared', async () => {
    const spark = session();
    spark.range(418).createTempView('kept');
    expect(await spark.catalog.isCached('kept')).to.equal(false);
    await spark.catalog.cacheTable('kept');
    expect(await spark.catalog.isCached('kept')).to.equal(true);
    await spark.catalog.clearCache();
    expect(await spark.catalog.isCached('kept')).to.equal(false);
    const error = await failureOf(() => spark.catalog.isCached('absent'));
    expect(error.errorClass).to.equal('TABLE_OR_VIEW_NOT_FOUND');
  });

  describe('over files', () => {
    const spark = session();
    let folder;
    const read = () => spark.read.parquet(folder);
    before(async () => {
      folder = mkdtempSync(join(tmpdir(), 'flintframe-'));
      const rows = spark.range(6).withColumn('part', col('id').mod(2)).coalesce(1);
      await rows.write.mode('overwrite').partitionBy('part').parquet(folder);
    });
    after(() => rmSync(folder, { recursive: true }));

    it('lists them', async () => {
      const files = await read().filter('id > 1').inputFiles();
      expect(files.map((file) => /^file:.*(part=\d)/.exec(file)[1]).sort()).to.eql([
        'part=0',
        'part=1',
      ]);
      expect(await spark.range(1).inputFiles()).to.eql([]);
    });

    it('names the one that each row came from', async () => {
      const rows = await read()
        .select('part')
        .filter('part >= 0')
        .withColumns({ file: input_file_name(), size: input_file_block_length() })
        .collect({ bigint: 'number' });
      expect(rows).to.have.length(6);
      for (const { part, file, size } of rows) {
        expect(file).to.contain(`/part=${part}/`);
        expect(size).to.equal(statSync(fileURLToPath(file)).size);
      }
    });

    it('filters and groups by that name', async () => {
      const odd = read().filter(input_file_name().contains('part=1')).orderBy('id');
      expect(await odd.collect({ bigint: 'number' })).to.eql(
        [1, 3, 5].map((id) => ({ id, part: 1 })),
      );
      const sizes = read().groupBy(input_file_name()).agg(count('*').alias('n')).select('n');
      expect(await sizes.collect()).to.eql([{ n: 3n }, { n: 3n }]);
    });

    it('refuses that name for a row of two files', async () => {
      const error = await failureOf(() =>
        read().join(read(), 'id').select(input_file_name()).collect(),
      );
      expect(error.errorClass).to.equal('MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION');
    });
  });
});
