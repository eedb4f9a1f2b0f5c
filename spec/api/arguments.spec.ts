import { expect } from 'chai';
import * as flintframe from '../../lib';
import { failureOf } from '../support/answers';
import { tables } from '../support/frames';

const { col, lit, DecimalType, IntegerType, SparkError, SparkSession, StructType, Window } =
  flintframe;

function methodsOf(object) {
  const names = new Set();
  for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const name of Object.getOwnPropertyNames(at)) names.add(name);
  }
  return [...names].filter((name) => name !== 'constructor' && typeof object[name] === 'function');
}

describe('wrong arguments', () => {
  for (const [name, misuse] of [
    ['cols', ({ tags }) => tags.select(1)],
    ['col', ({ tags }) => tags.withColumn('a', 'tag')],
    ['condition', ({ tags }) => tags.filter(col('id') === 1)],
    ['num', ({ tags }) => tags.limit('3')],
    ['other', ({ tags }) => tags.union(tags.collect())],
    ['fraction', ({ tags }) => tags.sample(2)],
    ['bigints', ({ tags }) => tags.collect({ bigints: 'number' })],
    ['signal', ({ tags }) => tags.count({ signal: new AbortController() })],
    ['saveMode', ({ tags }) => tags.write.mode('clobber')],
    ['step', ({ spark }) => spark.range(0, 5, 0)],
    ['dataType', () => col('id').cast(IntegerType)],
    ['scale', () => new DecimalType(2, 3)],
  ]) {
    it(`names ${name}`, async () => {
      expect((await failureOf(() => misuse(tables()))).message).to.contain(`\`${name}\``);
    });
  }

  it('never fail with anything but a SparkError while a plan is built', async () => {
    const { spark, tags } = tables();
    const odd = [undefined, null, 1.5, 'id', [], [null], {}, Symbol('odd'), lit(1), tags];
    const hasEffects =
      /^(show|print|explain|stop|create.*View|register|cache|persist|getOrCreate|planned|derive|operate|frameOf)/;
    const subjects = {
      tags,
      spark,
      column: col('id'),
      na: tags.na,
      stat: tags.stat,
      grouped: tags.groupBy(),
      read: spark.read,
      tvf: spark.tvf,
      builder: SparkSession.builder(),
      schema: new StructType(),
      Window,
      functions: { ...flintframe.functions },
    };
    const faults = new Set();
    for (const [label, subject] of Object.entries(subjects)) {
      for (const method of methodsOf(subject).filter((name) => !hasEffects.test(name))) {
        for (const args of odd.flatMap((value) => [[value], ['id', value], ['id', 'id', value]])) {
          try {
            await subject[method](...args);
          } catch (error) {
            if (!(error instanceof SparkError)) faults.add(`${label}.${method}: ${error.message}`);
          }
        }
      }
    }
    expect([...faults]).to.eql([]);
  });
});
