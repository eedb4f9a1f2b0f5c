import { SUITES } from '../suites/index.mjs';
import { difference } from './answers.mjs';
import { startEngine } from './engine-process.mjs';
import { geometricMean, medians, printHeader, printRow, rounded, timed } from './figures.mjs';

/** Repeats a quick action until half a second has passed, so that compilers and caches settle. */
async function warmUp(time, spent) {
  while (spent < 500) spent += await time();
}

/** Times a suite's questions on flintframe and its peers. Gives whether all answers agreed. */
export async function compareSuite(name, { threads, repeats, only, engines: chosen }) {
  const suite = SUITES[name];
  const peers = suite.peers.filter((peer) => !chosen || chosen.includes(peer));
  const tables = await suite.tables();
  const engines = [];
  for (const engine of ['flintframe', ...peers]) {
    engines.push(await startEngine(engine, name, threads));
    await engines.at(-1).ask('load', tables);
  }
  printHeader([
    'Question',
    'flintframe ms',
    ...peers.flatMap((peer) => [`${peer} ms`, 'our time / theirs']),
  ]);
  let agreed = true;
  const ratios = peers.map(() => []);
  for (const [index, question] of suite.questions.entries()) {
    if (!only.test(question.name)) continue;
    const answers = [];
    const first = new Map();
    for (const engine of engines) {
      const { result, milliseconds } = await timed(() => engine.ask('answer', index));
      answers.push(result);
      first.set(engine, milliseconds);
    }
    for (const engine of engines) await warmUp(() => engine.ask('time', index), first.get(engine));
    const [ours, ...theirs] = await medians(
      engines.map((engine) => () => engine.ask('time', index)),
      repeats,
    );
    theirs.forEach((time, peer) => ratios[peer].push(ours / time));
    printRow([
      question.name,
      rounded(ours),
      ...theirs.flatMap((time) => [time, ours / time].map(rounded)),
    ]);
    for (const [peer, answer] of answers.slice(1).entries()) {
      const fault = difference(answers[0], answer);
      if (fault) console.error(`${question.name}: we disagree with ${peers[peer]} on ${fault}`);
      agreed &&= !fault;
    }
  }
  printRow(['geometric mean', '', ...ratios.flatMap((each) => ['', rounded(geometricMean(each))])]);
  const [ours, ...theirs] = await Promise.all(engines.map((engine) => engine.ask('peakMemory')));
  const megabytes = (bytes) => rounded(bytes / 2 ** 20);
  printRow([
    'peak memory, MB',
    megabytes(ours),
    ...theirs.flatMap((bytes) => [megabytes(bytes), rounded(ours / bytes)]),
  ]);
  for (const engine of engines) engine.stop();
  return agreed;
}
