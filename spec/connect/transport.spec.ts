import { status } from '@grpc/grpc-js';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { expect } from 'chai';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { SparkSession, udf } from '../../lib';
import { ConnectBackend } from '../../lib/connect/connect-backend';
import { Channel } from '../../lib/connect/transport/channel';
import { parseConnectionString } from '../../lib/connect/transport/connection-string';
import { failureOf } from '../support/answers';
import { OUTAGE, scriptedServer, sparkFailure } from './scripted-server';

const SCHEMA = {
  responseId: 'schema',
  schema: { struct: { fields: [{ name: 'n', dataType: { integer: {} } }] } },
};
const DONE = { responseId: 'done', resultComplete: {} };
const NEVER_ARRIVED = sparkFailure('INVALID_HANDLE.OPERATION_NOT_FOUND');

function row(n) {
  const data = tableToIPC(tableFromArrays({ n: Int32Array.of(n) }));
  return { responseId: `row ${n}`, arrowBatch: { data, rowCount: 1n, startOffset: BigInt(n) } };
}

describe('the Spark Connect client', () => {
  let server;
  afterEach(() => server?.stop());

  async function frameOn(script, parameters = '') {
    server = await scriptedServer(script);
    return SparkSession.builder()
      .remote(server.url + parameters)
      .create()
      .range(1);
  }
  const errorClassOf = async (action) => (await failureOf(() => action)).errorClass;

  it('goes on after the last response when a stream breaks or ends early', async () => {
    const frame = await frameOn({
      ExecutePlan: [[SCHEMA, row(0), OUTAGE]],
      ReattachExecute: [[row(1)], [row(2), DONE]],
    });
    expect(await frame.collect()).to.eql([{ n: 0 }, { n: 1 }, { n: 2 }]);
    expect(server.callsOf('ReattachExecute').map((call) => call.lastResponseId)).to.eql([
      'row 0',
      'row 1',
    ]);
  });

  it('refuses a result with a gap', async () => {
    const frame = await frameOn({ ExecutePlan: [[SCHEMA, row(0), row(2), DONE]] });
    expect(await errorClassOf(frame.collect())).to.equal('INVALID_RESPONSE');
  });

  it('does not repeat a write whose answer was lost', async () => {
    const frame = await frameOn({ ExecutePlan: [[OUTAGE]], ReattachExecute: [[DONE]] });
    await frame.write.parquet('out');
    expect(server.callsOf('ExecutePlan')).to.have.length(1);
  });

  it('sends a write again, as the same operation of the same session, if it never arrived', async () => {
    const frame = await frameOn({
      Config: [[{ serverSideSessionId: 'first' }]],
      ExecutePlan: [[OUTAGE], [DONE]],
      ReattachExecute: [[NEVER_ARRIVED]],
    });
    await frame.write.parquet('out');
    const [{ operationId }, again] = server.callsOf('ExecutePlan');
    expect(again).to.include({ operationId, clientObservedServerSideSessionId: 'first' });
  });

  it('fails when the server forgets an operation that it had begun', async () => {
    const frame = await frameOn({
      ExecutePlan: [[SCHEMA, OUTAGE]],
      ReattachExecute: [[NEVER_ARRIVED]],
    });
    expect(await errorClassOf(frame.collect())).to.equal('INVALID_HANDLE.OPERATION_NOT_FOUND');
  });

  it('reports progress over all stages', async () => {
    const stages = [{ numTasks: 4n, numCompletedTasks: 4n }, { numTasks: 2n }];
    const frame = await frameOn({
      ExecutePlan: [[SCHEMA, { executionProgress: { stages } }, DONE]],
    });
    const reports = [];
    await frame.collect({ onProgress: (progress) => reports.push(progress) });
    expect(reports).to.eql([{ completedTasks: 4, totalTasks: 6 }]);
  });

  it('sends the token, and never shows it', async () => {
    const refusal = { code: status.UNAUTHENTICATED, details: 'Bearer SECRET is unknown' };
    const frame = await frameOn({ Config: [[refusal]] }, '/;token=SECRET;x-team=red');
    const error = await failureOf(() => frame.count());
    expect(error.errorClass).to.equal('CONNECT_UNAUTHENTICATED');
    expect(server.callsOf('Config')[0].headers).to.include({
      authorization: 'Bearer SECRET',
      'x-team': 'red',
    });
    expect(inspect([error, frame.sparkSession], { depth: null })).to.not.contain('SECRET');
  });

  it('says what runs only in process', async () => {
    const frame = await frameOn({});
    for (const action of [
      () => frame.select(udf(String)('id')).collect(),
      () => frame.sparkSession.udf.register('text', String),
      () => frame.mapInArrow((batches) => batches, 'id BIGINT').collect(),
      () => frame.write.option('singleFile', true).parquet('out'),
    ]) {
      expect((await failureOf(action)).message).to.match(/^\[NOT_IMPLEMENTED\].* only in process/);
    }
  });

  for (const behaviour of ['hangs up', 'stays silent']) {
    it(`gives up on a server that ${behaviour}`, async () => {
      const sockets = [];
      const mute = createServer((socket) =>
        behaviour === 'hangs up' ? socket.destroy() : sockets.push(socket),
      );
      await once(mute.listen(0, '127.0.0.1'), 'listening');
      server = { stop: () => [mute.close(), ...sockets.map((socket) => socket.destroy())] };
      const endpoint = parseConnectionString(`sc://127.0.0.1:${mute.address().port}`);
      const backend = new ConnectBackend(
        new Channel(endpoint, { connecting: 50, firstContact: 50, outage: 50 }),
        {},
      );
      expect(await errorClassOf(backend.setting('any'))).to.equal('CONNECT_SERVER_UNAVAILABLE');
    });
  }
});
