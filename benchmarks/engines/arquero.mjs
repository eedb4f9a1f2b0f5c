import * as aq from 'arquero';
import { plainRows } from '../harness/answers.mjs';
import { openSession } from './flintframe.mjs';

export function open() {
  const tables = {};
  return {
    // Arquero reads no Parquet. It is given plain arrays, on which it is at its fastest.
    async load(name, path) {
      tables[name] = aq.from(await openSession(1).read.parquet(path).collect());
    },
    run: (question) => question.arquero(tables, aq).reify(),
    summarize(table, { totals }) {
      const total = (name) => table.array(name).reduce((sum, value) => sum + (value ?? 0), 0);
      return plainRows([[table.numRows(), ...totals.map(total)]]);
    },
  };
}
