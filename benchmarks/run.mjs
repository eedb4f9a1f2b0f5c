// npm run bench -- [suite ...] [--threads N] [--repeats N] [--only REGEX] [--engines a,b]
import { availableParallelism, cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { compareSuite } from './harness/compare.mjs';
import { SUITES } from './suites/index.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    threads: { type: 'string', default: String(availableParallelism()) },
    repeats: { type: 'string', default: '7' },
    only: { type: 'string', default: '' },
    engines: { type: 'string' },
  },
});
const options = {
  threads: Number(values.threads),
  repeats: Number(values.repeats),
  only: new RegExp(values.only),
  engines: values.engines?.split(','),
};

const unknown = positionals.filter((name) => !Object.hasOwn(SUITES, name));
if (unknown.length > 0) {
  console.error(`No suite ${unknown.join(', ')}. There are: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus()[0].model}, ${memory}, Node ${process.version}, ${options.threads} threads`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  console.log(`\n## ${name}\n`);
  const suite = SUITES[name];
  const agreed = await (suite.run ? suite.run(options) : compareSuite(name, options));
  if (!agreed) process.exitCode = 1;
}
