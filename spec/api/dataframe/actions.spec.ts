import { inspect } from 'node:util';
import { tableFromIPC, tableToIPC } from 'apache-arrow';
import { expect } from 'chai';
import { udf } from '../../../lib';
import { failureOf } from '../../support/answers';
import { printedBy, tables } from '../../support/frames';

describe('actions', () => {
  it('gives rows from either end', async () => {
    const { tags } = tables();
    const [first, last] = [
      { id: 1, tag: 'x' },
      { id: 3, tag: 'z' },
    ];
    expect([await tags.first(), await tags.head()]).to.eql([first, first]);
    expect([await tags.take(1), await tags.head(1), await tags.tail(1)]).to.eql([
      [first],
      [first],
      [last],
    ]);
    expect(await tags.limit(0).first()).to.equal(null);
  });

  it('counts', async () => {
    const { tags } = tables();
    expect([await tags.count(), await tags.isEmpty(), await tags.limit(0).isEmpty()]).to.eql([
      3,
      false,
      true,
    ]);
  });

  it('streams, so that an endless result can be left @in-process', async () => {
    const endless = tables().spark.range(2 ** 40);
    for await (const row of endless.toLocalIterator()) if (row.id === 5000n) break;
    for await (const batch of endless.toArrowBatches()) {
      expect(batch.getChild('id').get(1)).to.equal(1n);
      break;
    }
  });

  it('waits for each call of foreach', async () => {
    const seen = [];
    await tables().tags.foreach(async ({ tag }) => seen.push(await tag));
    expect(seen).to.eql(['x', 'y', 'z']);
  });

  it('gives an Arrow table that survives IPC', async () => {
    const table = tableFromIPC(tableToIPC(await tables().tags.toArrow()));
    expect([...table.getChild('tag')]).to.eql(['x', 'y', 'z']);
  });

  it('lets other work run, and can be canceled, while it makes rows @in-process', async () => {
    const many = await tables().spark.range(3_000_000).localCheckpoint();
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    const error = await failureOf(() => many.collect({ signal: controller.signal }));
    expect(error.errorClass).to.equal('OPERATION_CANCELED');
  });

  it('prints a plan', async () => {
    expect(
      await printedBy(() => tables().spark.range(5).filter('id > 3').explain(true)),
    ).to.contain('Filter');
  });

  it('is inspected as its schema, with no query run @in-process', () => {
    const failing = udf(() => expect.fail('a query ran'));
    const frame = tables().tags.withColumn('tag', failing('id'));
    expect(inspect(frame)).to.equal('DataFrame[id: int, tag: string]');
    expect(JSON.stringify(frame)).to.equal('"DataFrame[id: int, tag: string]"');
    expect(inspect(frame.select('nope'))).to.contain('UNRESOLVED_COLUMN');
  });
});
