// A million JavaScript objects in and out, beside Arquero.
import { openSession } from '../engines/flintframe.mjs';
import { difference, plainRows } from '../harness/answers.mjs';
import { medians, printHeader, printRow, rounded, timed } from '../harness/figures.mjs';

const ROWS = 1_000_000;

export const objects = {
  async run({ threads, repeats }) {
    const aq = await import('arquero');
    const spark = openSession(threads);
    const rows = Array.from({ length: ROWS }, (_, id) => ({
      id,
      region: `region ${(id * 7919) % 100}`,
      price: ((id * 104729) % 10000) / 100 + 0.005,
    }));
    const [frame, table] = [spark.createDataFrame(rows), aq.from(rows)];
    const work = {
      'objects in, grouped': [
        () =>
          spark.createDataFrame(rows).groupBy('region').sum('price').orderBy('region').collect(),
        () =>
          aq
            .from(rows)
            .groupby('region')
            .rollup({ total: 'd => op.sum(d.price)' })
            .orderby('region')
            .objects(),
      ],
      'rows collected': [() => frame.collect(), () => table.objects()],
    };
    let agreed = true;
    printHeader(['Work', 'flintframe ms', 'arquero ms', 'our time / theirs']);
    for (const [name, actions] of Object.entries(work)) {
      const fault = difference(plainRows(await actions[0]()), plainRows(actions[1]()));
      if (fault) console.error(`${name}: we disagree with arquero on ${fault}`);
      agreed &&= !fault;
      const times = actions.map((action) => async () => (await timed(action)).milliseconds);
      const [ours, theirs] = await medians(times, repeats);
      printRow([name, ...[ours, theirs, ours / theirs].map(rounded)]);
    }
    return agreed;
  },
};
