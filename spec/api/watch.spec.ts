import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { failureOf, session } from '../support/answers';
import { printedBy } from '../support/frames';

async function drain(items) {
  for await (const item of items) void item;
}

describe('signal and onProgress @in-process', () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'flintframe-watch-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const write = (format) => (frame, options) =>
    frame.select('text').write[format](join(folder, 'out'), options);
  const plot =
    (kind, ...columns) =>
    (frame, options) =>
      frame.plot[kind](...columns).toSpec(options);
  const ACTIONS = {
    collect: (frame, options) => frame.collect(options),
    take: (frame, options) => frame.take(2, options),
    tail: (frame, options) => frame.tail(2, options),
    first: (frame, options) => frame.first(options),
    head: (frame, options) => frame.head(options),
    count: (frame, options) => frame.count(options),
    isEmpty: (frame, options) => frame.isEmpty(options),
    toLocalIterator: (frame, options) => drain(frame.toLocalIterator(options)),
    foreach: (frame, options) => frame.foreach(() => undefined, options),
    foreachPartition: (frame, options) => frame.foreachPartition(drain, options),
    toArrow: (frame, options) => frame.toArrow(options),
    toArrowBatches: (frame, options) => drain(frame.toArrowBatches(options)),
    show: (frame, options) => printedBy(() => frame.show(options)),
    showString: (frame, options) => frame.showString(2, options),
    toHTML: (frame, options) => frame.toHTML(options),
    explain: (frame, options) => printedBy(() => frame.explain('analyze', options)),
    checkpoint: (frame, options) => frame.checkpoint(options),
    approxQuantile: (frame, options) => frame.approxQuantile('id', [0.5], 0, options),
    corr: (frame, options) => frame.corr('id', 'id', options),
    cov: (frame, options) => frame.cov('id', 'id', options),
    'a cached frame': (frame, options) => frame.cache().count(options),
    'a pivot': (frame, options) => frame.groupBy().pivot('text').count().collect(options),
    ...Object.fromEntries(
      ['csv', 'json', 'parquet', 'arrow', 'text'].map((format) => [
        `write.${format}`,
        write(format),
      ]),
    ),
    ...Object.fromEntries(
      ['bar', 'line', 'scatter'].map((kind) => [`plot.${kind}`, plot(kind, 'id', 'id')]),
    ),
    ...Object.fromEntries(
      ['hist', 'box', 'bits'].map((kind) => [`plot.${kind}`, plot(kind, 'id')]),
    ),
    'chart.save': (frame, options) => frame.plot.hist().save(join(folder, 'chart.json'), options),
  };
  const numbers = () =>
    session().range(9).filter('id % 2 = 0').selectExpr('id', 'string(id) AS text');

  for (const [name, action] of Object.entries(ACTIONS)) {
    it(`reports the progress of ${name}, to its end`, async () => {
      const reports = [];
      await action(numbers(), { onProgress: (progress) => reports.push(progress) });
      expect(reports.at(-1).totalTasks).to.be.above(0).and.equal(reports.at(-1).completedTasks);
    });

    it(`cancels ${name} once it is under way`, async () => {
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      expect((await failureOf(() => action(numbers(), options))).errorClass).to.equal(
        'OPERATION_CANCELED',
      );
      expect(readdirSync(folder)).to.eql([]);
    });
  }

  it('reports progress inside a long aggregation, and cancels it there', async () => {
    const controller = new AbortController();
    const onProgress = ({ completedTasks, totalTasks }) => {
      if (completedTasks > 0 && completedTasks < totalTasks / 2) controller.abort();
    };
    const endless = session({ 'flintframe.threads': 1 }).range(3e9).selectExpr('sum(hash(id))');
    const error = await failureOf(() => endless.collect({ signal: controller.signal, onProgress }));
    expect(error.errorClass).to.equal('OPERATION_CANCELED');
  });

  it('fails the action with what onProgress throws as the cause', async () => {
    const cause = new Error('mine');
    const onProgress = () => {
      throw cause;
    };
    expect(await failureOf(() => numbers().count({ onProgress }))).to.include({
      errorClass: 'FAILED_EXECUTE_UDF',
      cause,
    });
  });
});
