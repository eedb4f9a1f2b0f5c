// One engine in a process of its own, so that its peak memory is its own.
import { SUITES } from '../suites/index.mjs';
import { timed } from './figures.mjs';

const [engineName, suiteName, threads] = process.argv.slice(2);
const { open } = await import(`../engines/${engineName}.mjs`);
const engine = await open({ threads: Number(threads) });
const suite = SUITES[suiteName];

const requests = {
  async load(tables) {
    for (const [name, path] of Object.entries(tables))
      await engine.load(name, path, suite.inMemory);
  },
  answer: async (index) =>
    engine.summarize(await engine.run(suite.questions[index]), suite.questions[index]),
  time: async (index) => (await timed(() => engine.run(suite.questions[index]))).milliseconds,
  peakMemory: () => engine.peakMemory?.() ?? process.resourceUsage().maxRSS * 1024,
};

process.on('message', async ([request, argument]) =>
  process.send({ value: await requests[request](argument) }),
);
process.on('disconnect', async () => {
  await engine.close?.();
  process.exit();
});
process.send({});
