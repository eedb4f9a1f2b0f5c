import { plainRows } from '../harness/answers.mjs';

export async function open({ threads }) {
  process.env.POLARS_MAX_THREADS = String(threads);
  const { default: pl } = await import('nodejs-polars');
  const tables = {};
  return {
    load: (name, path) => void (tables[name] = pl.readParquet(path)),
    run(question) {
      const lazy = Object.fromEntries(
        Object.entries(tables).map(([name, table]) => [name, table.lazy()]),
      );
      return question.polars(lazy, pl).collect();
    },
    summarize: (frame, { totals }) =>
      plainRows([
        [frame.height, ...totals.map((name) => frame.getColumn(name).cast(pl.Float64).sum())],
      ]),
  };
}
