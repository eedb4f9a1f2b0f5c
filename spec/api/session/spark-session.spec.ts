import { expect } from 'chai';
import { SparkSession } from '../../../lib';
import { failureOf, session } from '../../support/answers';
import { itGives, tables } from '../../support/frames';

describe('SparkSession', () => {
  it('is shared by getOrCreate until it is stopped', async () => {
    const first = SparkSession.builder().getOrCreate();
    expect(SparkSession.builder().appName('again').getOrCreate()).to.equal(first);
    expect(await SparkSession.active().conf.get('spark.app.name')).to.equal('again');
    const sibling = first.newSession();
    await first.stop();
    expect(SparkSession.getActiveSession()).to.equal(null);
    expect(SparkSession.builder().getOrCreate()).to.not.equal(first);
    expect(await sibling.range(2).count()).to.equal(2);
  });

  it('applies commands in order, though they are not awaited', async () => {
    const spark = session();
    spark.conf.set('spark.sql.ansi.enabled', false);
    spark.range(1).createOrReplaceTempView('one');
    spark.sql('CREATE TEMP VIEW quotient AS SELECT 1 / id AS q FROM one');
    expect(await spark.table('quotient').collect()).to.eql([{ q: null }]);
  });

  it('keeps settings and views from a new session', async () => {
    const { spark, tags } = tables();
    await Promise.all([spark.conf.set('mine', 1), tags.createTempView('tags')]);
    expect(await spark.conf.getAll()).to.include({ mine: '1' });
    const other = spark.newSession();
    expect(await other.conf.get('mine', null)).to.equal(null);
    expect((await failureOf(() => other.conf.get('mine'))).errorClass).to.equal(
      'SQL_CONF_NOT_FOUND',
    );
    expect(await other.catalog.tableExists('tags')).to.equal(false);
  });

  it('lists and drops views', async () => {
    const { spark, tags } = tables();
    const { catalog } = spark;
    tags.createTempView('tags');
    tags.createOrReplaceGlobalTempView('shared_tags');
    catalog.cacheTable('tags');
    expect(await catalog.listTables()).to.eql([{ name: 'tags', namespace: [], isTemporary: true }]);
    expect(await catalog.listTables(undefined, "x'*")).to.eql([]);
    expect((await catalog.listColumns('shared_tags', 'global_temp'))[1]).to.eql({
      name: 'tag',
      dataType: 'string',
      nullable: false,
    });
    await catalog.uncacheTable('tags');
    expect([await catalog.dropTempView('tags'), await catalog.dropTempView('tags')]).to.eql([
      true,
      false,
    ]);
    expect(await catalog.dropGlobalTempView('shared_tags')).to.equal(true);
    expect([await catalog.functionExists('BIN'), await catalog.functionExists('nope')]).to.eql([
      true,
      false,
    ]);
  });

  itGives(
    'binds names as values',
    ({ spark }) => spark.sql('SELECT :text AS t', { text: "' OR 1 = 1 --" }),
    't:string',
    [["' OR 1 = 1 --"]],
  );
  itGives(
    'binds positions',
    ({ spark }) => spark.sql('SELECT ? AS a, ? AS b', [1n, [2]]),
    'a:bigint,b:array<int>',
    [[1, [2]]],
  );
  itGives('counts down', ({ spark }) => spark.range(5, 0, -2), 'id:bigint', [[5], [3], [1]]);
});
