import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { failureOf } from '../../support/answers';
import { tables } from '../../support/frames';

describe('the reader and the writer', () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'flintframe-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('take options by method or by name', async () => {
    const { spark, tags } = tables();
    const path = join(folder, 'tags');
    await tags.write.format('parquet').option('PATH', path).partitionBy('id').save();
    expect((await failureOf(() => tags.write.parquet(path))).errorClass).to.equal(
      'PATH_ALREADY_EXISTS',
    );
    await tags.write.parquet(pathToFileURL(path), { mode: 'append', partitionBy: ['id'] });
    expect(await spark.read.load(path, { format: 'parquet' }).count()).to.equal(6);
    expect(
      await spark.read.parquet(path, { schema: 'tag STRING, id BIGINT' }).orderBy('tag').first(),
    ).to.eql({ tag: 'x', id: 1n });
  });

  it('open nothing until an action', async () => {
    const frame = tables().spark.read.parquet(join(folder, 'absent')).select('id');
    expect((await failureOf(() => frame.count())).errorClass).to.equal('PATH_NOT_FOUND');
  });
});
