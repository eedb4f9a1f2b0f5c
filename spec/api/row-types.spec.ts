import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { typeCheck } from '../support/type-check';

describe('row types', () => {
  it('follow a DataFrame as far as they are known', () => {
    expect(typeCheck(readFileSync(join(__dirname, 'row-types.fixture.ts'), 'utf8')).errors).to.eql(
      [],
    );
  });

  it('stay cheap to check over a chain of 50 steps', () => {
    const steps = Array.from(
      { length: 10 },
      (_, n) =>
        `.withColumn('a${n}', col('id')).withColumn('b${n}', lit('x')).withColumnRenamed('a${n}', 'c${n}')
       .join(other, 'id', 'left').drop('b${n}')`,
    );
    const { errors, instantiations } = typeCheck(`
      import { col, lit, SparkSession } from 'flintframe';
      const other = SparkSession.active().range(1);
      const [row] = await other${steps.join('')}.collect();
      [row.id, row.c0, row.c9] satisfies bigint[];
      // @ts-expect-error
      row.b9;`);
    expect(errors).to.eql([]);
    expect(instantiations).to.be.below(300_000);
  });
});
