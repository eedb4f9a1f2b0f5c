// Starts real Spark's Connect server on loopback.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sparkPython } from './environment.mjs';

const HOST = '127.0.0.1';
const START_TIMEOUT = 300_000;

/** These suit many small queries on a small machine. One partition also keeps rows in their order. */
export const FOR_SPECS = {
  'spark.master': 'local[1]',
  'spark.driver.extraJavaOptions':
    '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=400m',
  'spark.sql.shuffle.partitions': '1',
  'spark.sql.adaptive.enabled': 'false',
  'spark.sql.session.timeZone': 'UTC',
};

/** `port` if nothing listens on it, or any such port for 0. */
export async function freePort(port = 0) {
  const probe = createServer().listen(port, HOST);
  await once(probe, 'listening');
  const found = probe.address().port;
  await once(probe.close(), 'close');
  return found;
}

async function accepts(port) {
  const socket = connect(port, HOST);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Gives the server's `url`, its working `folder`, a promise that it has `ended`, and `stop`. Its files go when it ends. */
export async function startServer(conf = {}, wantedPort = 0) {
  const [python, port] = [sparkPython(), await freePort(wantedPort)];
  const home = execFileSync(python, ['-c', 'import pyspark; print(pyspark.__path__[0])'])
    .toString()
    .trim();
  const folder = mkdtempSync(join(tmpdir(), 'flintframe-spark-'));
  const settings = {
    'spark.connect.grpc.binding.address': HOST,
    'spark.connect.grpc.binding.port': port,
    'spark.driver.bindAddress': HOST,
    'spark.driver.host': HOST,
    'spark.driver.memory': '3g',
    'spark.ui.enabled': false,
    'spark.log.level': 'WARN',
    'spark.local.dir': folder,
    'spark.sql.warehouse.dir': join(folder, 'warehouse'),
    ...conf,
  };
  const args = Object.entries(settings).flatMap(([key, value]) => ['--conf', `${key}=${value}`]);
  const main = [
    '--class',
    'org.apache.spark.sql.connect.service.SparkConnectServer',
    'spark-internal',
  ];
  const logPath = join(folder, 'server.log');
  const log = openSync(logPath, 'w');
  const child = spawn(join(home, 'bin', 'spark-submit'), [...args, ...main], {
    cwd: folder,
    stdio: ['ignore', log, log],
    env: {
      ...process.env,
      SPARK_REMOTE: undefined,
      SPARK_HOME: home,
      SPARK_LOCAL_IP: HOST,
      SPARK_SCALA_VERSION: '2.13',
      PYSPARK_PYTHON: python,
    },
  });
  closeSync(log);
  const kill = () => child.kill();
  process.on('exit', kill);
  let lastWords;
  const ended = once(child, 'exit').then(() => {
    process.off('exit', kill);
    lastWords = readFileSync(logPath, 'utf8').slice(-4000);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  for (const deadline = Date.now() + START_TIMEOUT; !(await accepts(port)); await sleep(250)) {
    if (lastWords !== undefined)
      throw new Error(`Spark did not start. It needs Java 17 or later.\n${lastWords}`);
    if (Date.now() > deadline) kill();
  }
  return { url: `sc://${HOST}:${port}`, folder, ended, stop: () => (kill(), ended) };
}
