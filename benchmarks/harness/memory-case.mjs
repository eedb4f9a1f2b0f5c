// Runs one case of a memory suite in a process of its own, and sends back how it went.
import { openSession } from '../engines/flintframe.mjs';
import { SUITES } from '../suites/index.mjs';
import { timed } from './figures.mjs';

const [suite, name, threads] = process.argv.slice(2);
const { limit, run } = SUITES[suite].cases[name];
const spark = openSession(threads);
if (limit) spark.conf.set('flintframe.memoryLimit', limit);
const { milliseconds, result } = await timed(() => run(spark));
process.send({ milliseconds, note: result, peak: process.resourceUsage().maxRSS * 1024 }, () =>
  process.disconnect(),
);
