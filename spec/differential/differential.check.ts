// Compares the two back ends on random programs. It needs SPARK_REMOTE, and reads
// DIFFERENTIAL_PROGRAMS (how many, 300 by default) and DIFFERENTIAL_SEED (the first seed, 1).
import { expect } from 'chai';
import { Trial } from './trial';

const { SPARK_REMOTE, DIFFERENTIAL_PROGRAMS = 300, DIFFERENTIAL_SEED = 1 } = process.env;
const [count, first] = [Number(DIFFERENTIAL_PROGRAMS), Number(DIFFERENTIAL_SEED)];

const AT_ONCE = 3;

describe('random programs', () => {
  it(`have the same outcome here and on Spark, for ${count} seeds from ${first}`, async function () {
    this.timeout(0);
    expect(SPARK_REMOTE, 'SPARK_REMOTE').to.be.a('string');
    const trial = new Trial(SPARK_REMOTE as string);
    const differing: number[] = [];
    const seeds = Array.from({ length: count }, (_, index) => first + index).values();
    const work = async () => {
      for (const seed of seeds) {
        const report = await trial.check(seed);
        if (report) differing.push(seed);
        if (report) console.log(`\n${report}`);
        if ((seed - first + 1) % 500 === 0) console.log(`Reached seed ${seed}.`);
      }
    };
    try {
      await Promise.all(Array.from({ length: AT_ONCE }, work));
    } finally {
      await trial.stop();
    }
    for (const [what, times] of [...trial.tally].sort())
      console.log(`${String(times).padStart(7)} ${what}`);
    expect(differing, 'the seeds that differ').to.eql([]);
    // Two back ends that refused everything alike would prove nothing.
    if (count >= 100) expect(trial.tally.get('programs with equal rows')).to.be.above(count / 2);
  });
});
