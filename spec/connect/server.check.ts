// These need the server that SPARK_REMOTE names, and that it shares this machine's files.
import { expect } from 'chai';
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { promisify } from 'node:util';
import { SparkSession, bitmap_xor_agg, col, count, hex, max, rand, sum, uuid } from '../../lib';
import { parseConnectionString } from '../../lib/connect/transport/connection-string';
import { failureOf, session, textRows } from '../support/answers';

describe('a Spark server', () => {
  let folder, proxy, sockets;
  beforeEach(() => ([folder, sockets] = [mkdtempSync(join(tmpdir(), 'flintframe-')), []]));
  afterEach(() => {
    rmSync(folder, { recursive: true });
    proxy?.close();
    for (const socket of sockets) socket.destroy();
  });

  /** Listens on loopback and passes bytes on, until `cuts` is true of some that have just passed. */
  async function startProxy(create, cuts = () => false) {
    const { host, port } = parseConnectionString(process.env.SPARK_REMOTE);
    proxy = create((client) => {
      const server = connect(port, host);
      sockets.push(client, server);
      for (const [from, to] of [
        [client, server],
        [server, client],
      ]) {
        from
          .on('error', () => undefined)
          .on('close', () => to.end())
          .pipe(to);
        from.on('data', (bytes) => cuts(bytes, from === server) && client.destroy());
      }
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    return proxy.address().port;
  }
  const through = async (cuts) =>
    SparkSession.builder()
      .remote(`sc://127.0.0.1:${await startProxy(createServer, cuts)}`)
      .create();

  it('gives the whole result through a proxy that cuts the stream', async () => {
    let [passed, cutCount] = [0, 0];
    const spark = await through((bytes, isResponse) => {
      if (!isResponse || (passed += bytes.length) < 700_000) return false;
      passed = 0;
      return ++cutCount;
    });
    const table = await spark.sql('SELECT id FROM range(0, 400000, 1, 20)').toArrow();
    const ids = table.getChild('id').toArray();
    expect([ids.length, ids.findIndex((id, row) => id !== BigInt(row))]).to.eql([400_000, -1]);
    expect(cutCount).to.be.above(2);
  });

  it('appends once when the connection is cut as the write is sent', async () => {
    let cutCount = 0;
    const spark = await through((bytes) => cutCount === 0 && bytes.includes(folder) && ++cutCount);
    await spark.range(10).write.mode('append').parquet(folder);
    expect([cutCount, await spark.read.parquet(folder).count()]).to.eql([1, 10]);
  });

  it('is reached over TLS only if its certificate is trusted', async () => {
    const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
    const request =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], {
      stdio: 'ignore',
    });
    const options = { key: readFileSync(key), cert: readFileSync(cert), ALPNProtocols: ['h2'] };
    const url = `sc://localhost:${await startProxy((serve) => createTlsServer(options, serve))}/;use_ssl=true`;
    const { message } = await failureOf(() =>
      SparkSession.builder().remote(url).create().range(3).count(),
    );
    expect(message).to.contain('CONNECT_SERVER_UNAVAILABLE');
    const program =
      "require('./lib').SparkSession.builder().create().range(3).count().then(console.log)";
    const env = { ...process.env, SPARK_REMOTE: url, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: cert };
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['-r', 'ts-node/register', '-e', program],
      { env },
    );
    expect(stdout).to.equal('3\n');
  });

  it('takes local data that is too large for one message', async () => {
    const rows = Array.from({ length: 3000 }, (_, id) => ({
      id,
      text: String(id).padStart(6000, 'é'),
    }));
    const totals = session()
      .createDataFrame(rows)
      .agg(
        count('text'),
        sum('id'),
        max(col('text').cast('binary').eq(Buffer.from(rows[2999].text))),
      );
    expect(await textRows(totals)).to.eql([['3000', '4498500', 'true']]);
  });

  it('stops a query that is cancelled, and is then free for the next', async () => {
    const [spark, controller] = [session(), new AbortController()];
    const endless = spark.sql('SELECT max(hash(id)) FROM range(1000000000000)');
    const error = await failureOf(() =>
      endless.collect({ signal: controller.signal, onProgress: () => controller.abort() }),
    );
    expect([error.errorClass, await spark.range(2).count()]).to.eql(['OPERATION_CANCELED', 2]);
  });

  it('runs the functions that Spark lacks', async () => {
    const spark = session();
    const bitmaps = spark.sql("SELECT * FROM VALUES (X'0C01'), (NULL), (X'0A') t(b)");
    expect(await textRows(bitmaps.agg(hex(bitmap_xor_agg('b'))))).to.eql([
      ['0601'.padEnd(8192, '0')],
    ]);
    const tooLong = spark.sql("SELECT bitmap_or(unhex(repeat('00', 4097)), X'01')");
    expect((await failureOf(() => tooLong.collect())).errorClass).to.equal(
      'BITMAP_INPUT_TOO_LARGE',
    );
  });

  it('draws the same random numbers in every use of a frame', async () => {
    const drawn = session().range(5).select(rand(), uuid());
    expect(await drawn.union(drawn).distinct().count()).to.equal(5);
  });

  it('draws the same random numbers in every use of a Column', async () => {
    const [drawn, numbers] = [rand(), session().range(5)];
    const twice = () => numbers.select(drawn.alias('a'), drawn.plus(0).alias('b')).collect();
    const rows = await twice();
    expect(rows.map(({ a }) => a)).to.eql(rows.map(({ b }) => b));
    expect(await twice()).to.eql(rows);
    expect(await numbers.select(rand().alias('a')).first()).not.to.eql({ a: rows[0].a });
  });

  it('passes over the settings that are fixed when a cluster starts', async () => {
    const builder = () => SparkSession.builder().master('local[9]');
    for (const spark of [builder().create(), builder().getOrCreate(), builder().getOrCreate()])
      expect(await spark.range(1).count()).to.equal(1);
  });
});
