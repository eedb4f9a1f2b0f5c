// Nothing here opens a connection: it looks at what gRPC would be given.
import { expect } from 'chai';
import { channelArguments } from '../../lib/connect/transport/channel';
import { parseConnectionString } from '../../lib/connect/transport/connection-string';
import { failureOf } from '../support/answers';

const parse = (url, environment = {}) => parseConnectionString(url, environment);

describe('a connection string', () => {
  it('names the user and the session, and makes headers of the rest', () => {
    const id = '550e8400-e29b-41d4-a716-446655440000';
    const endpoint = parse(`sc://Spark.example/;user_id=a%3Bb;session_id=${id};x-team=red`);
    expect(endpoint).to.include({
      host: 'spark.example',
      port: 15002,
      encrypted: false,
      userId: 'a;b',
      sessionId: id,
    });
    expect(endpoint.headers).to.eql({ 'x-team': 'red' });
  });

  for (const [url, target, encrypted, environment] of [
    ['sc://spark.example:443/;use_ssl=TRUE', 'spark.example:443', true],
    ['sc://spark.example/;token=t', 'spark.example:15002', true],
    ['sc://spark.example/;token=t;use_ssl=false', 'spark.example:15002', true],
    ['sc://spark.example/;Authorization=Basic%20t', 'spark.example:15002', true],
    ['sc://spark.example', 'spark.example:15002', true, { SPARK_CONNECT_AUTHENTICATE_TOKEN: 't' }],
    ['sc://127.0.0.1.example/;token=t', '127.0.0.1.example:15002', true],
    ['sc://[2001:db8::1]:7/;token=t', '[2001:db8::1]:7', true],
    ['sc://localhost/;token=t', '127.0.0.1:15002', false],
    ['sc://[0::1]/;token=t', '[::1]:15002', false],
  ]) {
    it(`${url} goes ${encrypted ? 'over TLS' : 'unencrypted, by no proxy,'} to ${target}`, () => {
      const [address, credentials, options] = channelArguments(parse(url, environment));
      expect([address, credentials._isSecure()]).to.eql([`dns:${target}`, encrypted]);
      if (!encrypted) expect(options['grpc.enable_http_proxy']).to.equal(0);
    });
  }

  for (const url of [
    'http://host/;token=SECRET',
    'sc://host/path;token=SECRET',
    'sc://user:SECRET@host',
    'sc://host:99999/;token=SECRET',
    'sc://host/?token=SECRET',
    'sc://host/;SECRET',
    'sc://host/;token=SECRET%',
    'sc://host/;token=SECRET%0A',
    'sc://host/;token SECRET=',
    'sc://host/;use_ssl=SECRET',
    'sc://host/;session_id=SECRET',
  ]) {
    it(`${url} is refused, and not quoted`, async () => {
      const { errorClass, stack } = await failureOf(() => parse(url));
      expect(errorClass).to.equal('INVALID_CONNECT_URL');
      expect(stack).to.not.match(/secret/i);
    });
  }
});
