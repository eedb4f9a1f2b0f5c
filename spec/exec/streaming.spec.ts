import { once } from 'node:events';
import { expect } from 'chai';
import { Mailboxes, post } from '../../lib/exec/threads/mailbox';
import { loadThreads } from '../../lib/exec/threads/pool';
import { BIGINT } from '../../lib/types/sql-type';
import { vectorOf } from '../../lib/vector/build';
import { failureOf, session } from '../support/answers';

const threaded = (settings = {}) =>
  session({ 'flintframe.threads': '2', 'flintframe.batchSize': '500', ...settings });

describe('a mailbox', () => {
  const batchOf = (...ids) => ({
    length: ids.length,
    columns: [vectorOf(BIGINT, ids.map(BigInt))],
  });
  const idsOf = (batches) => batches.map(({ columns }) => Array.from(columns[0].values, Number));
  const mailboxes = new Mailboxes();
  afterEach(() => mailboxes.close());

  it('gives each instalment its own batches, and leaves the posted rows readable', () => {
    const [slot, first] = [mailboxes.open(), batchOf(1, 2)];
    post([first], slot);
    post([batchOf(3), batchOf(4)], slot);
    post([first], slot);
    expect(idsOf(mailboxes.take(slot, { batches: 2, bytes: 32, rest: 1 }))).to.eql([
      [1, 2],
      [3, 4],
    ]);
    expect(idsOf(mailboxes.take(slot, { batches: 1, bytes: 16 }))).to.eql([[1, 2]]);
  });

  it('fails if a batch that was posted is missing', () => {
    const slot = mailboxes.open();
    post([batchOf(1)], slot);
    expect(() => mailboxes.take(slot, { batches: 2, bytes: 16 })).to.throw('EXECUTOR_LOST');
  });
});

describe('rows from workers', () => {
  const ROWS = 300_000;
  const DIGITS = 'if(id % 500 < 3, NULL, bin(id)) AS digits';
  const expected = Array.from({ length: ROWS }, (_, id) => (id % 500 < 3 ? null : id.toString(2)));
  const digitsOf = (table) => [...table.getChild('digits')];

  it('are all there and in order for a reader that keeps them', async () => {
    const frame = threaded().range(ROWS).selectExpr(DIGITS);
    expect(digitsOf(await frame.toArrow()).join()).to.equal(expected.join());
    expect(digitsOf(await (await frame.localCheckpoint()).toArrow()).join()).to.equal(
      expected.join(),
    );
  });

  it('are so too when each task gives several instalments', async () => {
    const { numRows, batches } = await threaded({ 'flintframe.memoryLimit': '4m' })
      .sql('SELECT int(id * 80 + n) FROM range(10000) LATERAL VIEW explode(sequence(0, 79)) AS n')
      .toArrow();
    const ids = batches.flatMap((batch) => Array.from(batch.getChildAt(0).toArray()));
    expect([numRows, ids.findIndex((id, row) => id !== row)]).to.eql([800_000, -1]);
  });

  it('under a limit start on the calling thread and go on from workers', async () => {
    const table = await threaded().range(ROWS).selectExpr(DIGITS).limit(20_001).toArrow();
    expect(digitsOf(table).join()).to.equal(expected.slice(0, 20_001).join());
  });

  describe('leave no port open', () => {
    const threads = loadThreads();
    const { MessageChannel } = threads;
    let closings;
    beforeEach(() => {
      closings = [];
      threads.MessageChannel = function () {
        const channel = new MessageChannel();
        closings.push(once(channel.port1, 'close'));
        return channel;
      } as never;
    });
    afterEach(() => (threads.MessageChannel = MessageChannel));

    const endless = () => threaded().range(1e12).selectExpr(DIGITS);
    const ENDINGS = {
      'the last row': () => threaded().range(ROWS).selectExpr(DIGITS).toArrow(),
      'a limit': () => endless().limit(20_000).toArrow(),
      'an error': async () => {
        const failing = threaded().range(1e12).selectExpr(`1 div (id - ${ROWS})`);
        expect((await failureOf(() => failing.toArrow())).errorClass).to.equal('DIVIDE_BY_ZERO');
      },
      'a loop that is left': async () => {
        for await (const batch of endless().toArrowBatches()) if (batch.numRows > 0) break;
      },
      'an abort, though the reader never comes back': async () => {
        const controller = new AbortController();
        await endless().toArrowBatches({ signal: controller.signal }).next();
        controller.abort();
      },
    };
    for (const [ending, act] of Object.entries(ENDINGS)) {
      it(`after ${ending}`, async () => {
        await act();
        expect(await Promise.all(closings)).to.have.length.above(1);
      });
    }
  });
});
