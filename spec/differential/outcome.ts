// Runs a program on one back end.
import { SparkError, SparkSession } from '../../lib';
import { QUERY } from '../../lib/api/terms';
import type { Field } from '../../lib/types/sql-type';
import type { Value } from '../../lib/types/value';
import { reader } from '../../lib/vector/read';
import { build, settingsOf, type Program } from './program';

export type Outcome =
  | { readonly fields: readonly Field[]; readonly rows: readonly Value[][] }
  | { readonly error: SparkError };

/** A back end, with a session for each combination of the settings that programs have. */
export class Engine {
  readonly #sessions = new Map<string, SparkSession>();

  constructor(private readonly open: (settings: ReturnType<typeof settingsOf>) => SparkSession) {}

  /** Values are read as the engine holds them, since `collect()` drops microseconds. */
  async run(program: Program): Promise<Outcome> {
    try {
      const frame = build(program.frame, this.#sessionFor(program));
      const { fields, batches } = await frame.backend.execute(frame[QUERY], {});
      const rows: Value[][] = [];
      for await (const { columns, length } of batches) {
        const readers = columns.map(reader);
        for (let row = 0; row < length; row++)
          rows.push(readers.map((read) => structuredClone(read(row))));
      }
      return { fields, rows };
    } catch (error) {
      // A server that is out of reach says nothing about the program.
      if (error instanceof SparkError && !error.errorClass.startsWith('CONNECT_')) return { error };
      throw error;
    }
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#sessions.values()].map((session) => session.stop()));
  }

  #sessionFor(program: Program): SparkSession {
    const settings = settingsOf(program);
    const key = JSON.stringify(settings);
    if (!this.#sessions.has(key)) this.#sessions.set(key, this.open(settings));
    return this.#sessions.get(key) as SparkSession;
  }
}

export function localEngine(): Engine {
  return new Engine((settings) => {
    const { SPARK_REMOTE } = process.env;
    delete process.env.SPARK_REMOTE;
    const session = SparkSession.builder().config(settings).create();
    if (SPARK_REMOTE) process.env.SPARK_REMOTE = SPARK_REMOTE;
    return session;
  });
}

export function sparkEngine(url: string, conf: object): Engine {
  const shared = {
    'spark.sql.shuffle.partitions': 1,
    'spark.sql.leafNodeDefaultParallelism': 1,
    ...conf,
  };
  return new Engine((settings) =>
    SparkSession.builder()
      .remote(url)
      .config({ ...shared, ...settings })
      .create(),
  );
}
