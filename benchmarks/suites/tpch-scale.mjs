// How the time of TPC-H from Parquet grows from scale factor 1 to 10. DuckDB checks the answers.
import { difference } from '../harness/answers.mjs';
import { startEngine } from '../harness/engine-process.mjs';
import { medians, printHeader, printRow, rounded } from '../harness/figures.mjs';
import { tpch, tpchTables } from './tpch.mjs';

const SUITE = 'tpch-scale';
const { questions } = tpch({ scale: 1, inMemory: false });

async function started(name, scale, threads) {
  const engine = await startEngine(name, SUITE, threads);
  await engine.ask('load', tpchTables(scale));
  return engine;
}

async function run({ threads, repeats, only }) {
  const ours = [await started('flintframe', 1, threads), await started('flintframe', 10, threads)];
  const duckdb = await started('duckdb', 10, threads);
  const printPair = (name, [small, large]) =>
    printRow([name, ...[small, large, large / small].map(rounded)]);
  printHeader(['Question', 'factor 1, ms', 'factor 10, ms', 'ratio']);
  let [agreed, totals] = [true, [0, 0]];
  for (const [index, { name }] of questions.entries()) {
    if (!only.test(name)) continue;
    await ours[0].ask('time', index);
    const fault = difference(await ours[1].ask('answer', index), await duckdb.ask('answer', index));
    if (fault) console.error(`${name}: we disagree with duckdb on ${fault}`);
    agreed &&= !fault;
    const times = await medians(
      ours.map((engine) => () => engine.ask('time', index)),
      repeats,
    );
    totals = totals.map((total, at) => total + times[at]);
    printPair(name, times);
  }
  printPair('all', totals);
  const peaks = await Promise.all(ours.map((engine) => engine.ask('peakMemory')));
  printPair(
    'peak memory, MB',
    peaks.map((bytes) => bytes / 2 ** 20),
  );
  for (const engine of [...ours, duckdb]) engine.stop();
  return agreed;
}

export const tpchScale = { questions, inMemory: false, run };
