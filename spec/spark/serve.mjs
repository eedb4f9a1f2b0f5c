// Runs a Spark Connect server until it is interrupted: npm run spark:server -- [port] [key=value ...]
import { startServer } from './server.mjs';

const given = process.argv.slice(2);
const port = Number(given.find((each) => !each.includes('=')) ?? 15002);
const conf = given.filter((each) => each.includes('=')).map((each) => each.split(/=(.*)/s));

let server;
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => (server ? server.stop() : process.exit(1)));
server = await startServer(Object.fromEntries(conf), port);
console.log(
  `Spark is ready. In another terminal:\n\n  SPARK_REMOTE=${server.url} npm start\n\nCtrl-C stops it.`,
);
await server.ended;
