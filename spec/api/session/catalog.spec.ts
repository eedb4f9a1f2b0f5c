import { expect } from 'chai';
import { session } from '../../support/answers';

describe('a session', () => {
  it('tells its version, catalog and database', async () => {
    const spark = session();
    expect(await spark.version()).to.match(/^4\.\d+\.\d+$/);
    expect(await spark.catalog.currentCatalog()).to.equal('spark_catalog');
    expect(await spark.catalog.currentDatabase()).to.equal('default');
  });

  it('describes its views', async () => {
    const spark = session();
    spark.range(1).createTempView('listed');
    const view = { name: 'listed', namespace: [], isTemporary: true };
    expect(await spark.catalog.getTable('LISTED')).to.eql(view);
    expect(await spark.catalog.listViews(undefined, 'lis*')).to.eql([view]);
  });

  it("says that a member of PySpark's is missing, and leaves other names undefined", () => {
    const spark = session();
    const frame = spark.range(1);
    for (const [object, name] of [
      [spark, 'readStream'],
      [frame, 'toPandas'],
      [frame.write, 'saveAsTable'],
    ])
      expect(() => object[name]).to.throw('NOT_IMPLEMENTED');
    expect(frame['then']).to.equal(undefined);
  });
});
