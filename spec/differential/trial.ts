// Runs programs on both back ends, and keeps count.
import { compare, type Difference } from './compare';
import { generate } from './generate/generate';
import { knownAs } from './known-differences';
import { localEngine, sparkEngine, type Engine, type Outcome } from './outcome';
import { print, type Program } from './program';
import { shrink } from './shrink';

/** Spark takes longer to compile a small query than to interpret it. */
const INTERPRETED = {
  'spark.sql.codegen.wholeStage': false,
  'spark.sql.codegen.factoryMode': 'NO_CODEGEN',
};

/** Spark compiles a query over files. Left to itself, it would interpret one over local rows. */
const COMPILED = {
  'spark.sql.optimizer.excludedRules':
    'org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation',
};

export class Trial {
  readonly tally = new Map<string, number>();
  readonly #local = localEngine();
  readonly #interpreted: Engine;
  readonly #compiled: Engine;

  constructor(url: string) {
    this.#interpreted = sparkEngine(url, INTERPRETED);
    this.#compiled = sparkEngine(url, COMPILED);
  }

  /** A report on the program of this seed, if its outcomes differ. */
  async check(seed: number): Promise<string | undefined> {
    const program = generate(seed);
    const [local, quick] = await Promise.all([
      this.#local.run(program),
      this.#interpreted.run(program),
    ]);
    // Where Spark's interpreter differs from us, Spark's compiled code has the last word.
    const disputed = compare(program.frame, local, quick);
    const spark = disputed ? await this.#compiled.run(program) : quick;
    const difference = disputed && compare(program.frame, local, spark);
    this.#count('programs');
    const known = difference && knownAs(difference);
    if (known) return void this.#count(`programs with a known difference: ${known}`);
    if (difference)
      return this.#report(seed, program, difference, disputed.spark === difference.spark);
    if (disputed)
      this.#count("programs on which Spark's interpreter differs from its compiled code");
    this.#countAgreement(local, spark);
    return undefined;
  }

  async stop(): Promise<void> {
    await Promise.all(
      [this.#local, this.#interpreted, this.#compiled].map((engine) => engine.stop()),
    );
  }

  async #report(
    seed: number,
    program: Program,
    found: Difference,
    interpreterAgrees: boolean,
  ): Promise<string> {
    this.#count('programs that differ');
    const spark = interpreterAgrees ? this.#interpreted : this.#compiled;
    const nature = ({ kind, local, spark }: Difference) =>
      [kind, ...[local, spark].map((text) => /^\[[A-Z_]{5,}/.exec(text))].join();
    let last = found;
    const smallest = await shrink(program, async (smaller) => {
      const local = await this.#local.run(smaller);
      if ('error' in local && local.error.errorClass.startsWith('UNRESOLVED_COLUMN')) return false;
      const difference = compare(smaller.frame, local, await spark.run(smaller));
      if (!difference || nature(difference) !== nature(found)) return false;
      last = difference;
      return true;
    });
    return `Seed ${seed} differs in its ${last.kind}:\n${print(smallest)}\n// local: ${last.local}\n// Spark: ${last.spark}`;
  }

  #countAgreement(local: Outcome, spark: Outcome): void {
    if ('error' in spark)
      return this.#count(`programs that fail on both with ${spark.error.errorClass}`);
    if ('error' in local) return;
    this.#count(
      spark.rows.length > 0 ? 'programs with equal rows' : 'programs with no rows on both',
    );
    for (const [at, { nullable }] of local.fields.entries()) {
      const same = nullable === spark.fields[at].nullable;
      this.#count(
        same
          ? 'columns of equal nullability'
          : `columns nullable only ${nullable ? 'locally' : 'on Spark'}`,
      );
    }
  }

  #count(what: string): void {
    this.tally.set(what, (this.tally.get(what) ?? 0) + 1);
  }
}
