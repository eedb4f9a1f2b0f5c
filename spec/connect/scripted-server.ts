import { Metadata, Server, ServerCredentials, status } from '@grpc/grpc-js';
import { promisify } from 'node:util';
import { decode, encode } from '../../lib/connect/protocol/codec';
import { METHODS } from '../../lib/connect/protocol/service-messages';

export const OUTAGE = { code: status.UNAVAILABLE, details: 'gone' };

/** A failed call as Spark reports it. */
export function sparkFailure(errorClass, message = '') {
  const value = encode('ErrorInfo', { metadata: [{ key: 'errorClass', value: errorClass }] });
  const details = [{ typeUrl: 'type.googleapis.com/google.rpc.ErrorInfo', value }];
  const metadata = new Metadata();
  metadata.set('grpc-status-details-bin', Buffer.from(encode('Status', { details })));
  return { code: status.INTERNAL, details: `[${errorClass}] ${message}`, metadata };
}

/**
 * A server on loopback. `script` has, for each method, what its calls get in turn: a list of responses,
 * of which the last may be a failure. Any other call gets one empty response.
 */
export async function scriptedServer(script) {
  const [server, calls] = [new Server(), []];
  for (const [method, [requestName, responseName]] of Object.entries(METHODS)) {
    const answer = (call) => {
      calls.push({ method, ...call.request, headers: call.metadata.getMap() });
      for (const step of script[method]?.shift() ?? [{}]) {
        if ('code' in step) return call.emit('error', step);
        call.write(step);
      }
      call.end();
    };
    server.register(
      `/spark.connect.SparkConnectService/${method}`,
      answer,
      (response) => Buffer.from(encode(responseName, response)),
      (bytes) => decode(requestName, bytes),
      'serverStream',
    );
  }
  const port = await promisify(server.bindAsync.bind(server))(
    '127.0.0.1:0',
    ServerCredentials.createInsecure(),
  );
  const callsOf = (name) => calls.filter(({ method }) => method === name);
  return { url: `sc://127.0.0.1:${port}`, callsOf, stop: () => server.forceShutdown() };
}
