import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { openSource, planSplits, readSplit, Sieve } from '../../lib/io';
import { newAttribute } from '../../lib/plan/expression';
import { valuesOf } from '../../lib/vector/read';
import { failureOf, session, textRows } from '../support/answers';
import { canonical, SETTINGS, temporaryPaths } from './scanning';

const fixture = (name) => join(__dirname, 'fixtures', name);

/** A Parquet file's columns, with each test given a column's position and which of its values pass. */
async function sifted(path, tests) {
  const source = await openSource({ format: 'parquet', paths: [path], options: {} }, SETTINGS);
  const output = source.dataFields.map(newAttribute);
  const sieve = new Sieve(
    tests.map(([column, passes]) => ({
      columns: [column],
      passing: ({ columns: [vector] }) =>
        Int32Array.from(
          valuesOf(vector).flatMap((value, row) =>
            passes(canonical(value, vector.type)) ? [row] : [],
          ),
        ),
    })),
  );
  const scan = { kind: 'fileScan', source, output, columns: [...output.keys()], filters: [] };
  const columns = output.map(() => []);
  for (const split of planSplits(scan as never)) {
    for await (const batch of readSplit(split, undefined, { sieve })) {
      batch.columns.forEach((vector, at) =>
        columns[at].push(...valuesOf(vector).map((value) => canonical(value, vector.type))),
      );
    }
  }
  return columns;
}

describe('a sieve', () => {
  const newPath = temporaryPaths();
  const written = JSON.parse(readFileSync(fixture('values.json'), 'utf8'));
  const rowsOf = (columns) => columns[0].map((_, row) => columns.map((column) => column[row]));

  for (const name of ['dictionary.parquet', 'delta.parquet']) {
    it(`loses no row of ${name} that passes, and changes none`, () => {
      const test = fc.tuple(fc.nat(12), fc.array(fc.nat(39), { maxLength: 12 }));
      const property = fc.asyncProperty(fc.array(test, { maxLength: 2 }), async (drawn) => {
        const tests = drawn.map(([column, rows]) => {
          const wanted = rows.map((row) => JSON.stringify(written[column][row]));
          return [column, (value) => wanted.includes(JSON.stringify(value))] as const;
        });
        const passing = (columns) =>
          rowsOf(columns).filter((row) => tests.every(([column, passes]) => passes(row[column])));
        expect(passing(await sifted(fixture(name), tests))).to.eql(passing(written));
      });
      return fc.assert(property, { seed: 4, numRuns: 60 });
    });

    it(`keeps the other rows of ${name} from being given`, async () => {
      const columns = await sifted(fixture(name), [[1, (small) => small === '235']]);
      expect(rowsOf(columns)).to.eql([rowsOf(written)[20]]);
    });
  }

  it('puts the test that drops most first, and rests one that drops few', () => {
    const [few, some, most] = [0, 1, 2].map((column) => ({ columns: [column], passing: null }));
    const sieve = new Sieve([few, some, most]);
    [90, 40, 1].forEach((passed, at) => sieve.record([few, some, most][at], 100, passed));
    expect(sieve.due()).to.eql([most, some]);
    expect(Array.from({ length: 100 }, () => sieve.due()).flat()).to.include(few);
  });

  describe('under a query', () => {
    const FACTS = `SELECT id, nullif(id % 997, 5) AS k, nullif(concat('g', id % 40), 'g7') AS g,
      concat('row ', id) AS text, id % 3 = 0 AS flag, array(id, NULL) AS list, id % 2 AS part
      FROM range(90000)`;
    const spark = session({ 'flintframe.threads': '1' });
    let path;
    before(async () => {
      const { write } = spark.sql(FACTS);
      await write.partitionBy('part').parquet((path = newPath()));
      spark.read.parquet(path).createOrReplaceTempView('stored');
      spark.sql(FACTS).createOrReplaceTempView('computed');
      spark
        .sql('SELECT * FROM VALUES (3L, "g3"), (8L, "g7"), (NULL, NULL), (2000L, "x") t(x, y)')
        .createOrReplaceTempView('few');
    });
    const digest = 'count(*), sum(hash(f.id, k, g, text, flag, list))';
    const sources = [
      "$ f WHERE g = 'g3' AND k < 100",
      '$ f WHERE k IS NULL',
      "$ f WHERE g IS NULL OR g = 'g1'",
      '$ f WHERE id < k * 2 AND flag AND part = 1',
      '$ f WHERE id <= k',
      "$ f WHERE text = 'row 77777'",
      '$ f WHERE id < 0',
      ...['', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI'].flatMap((type) => [
        `$ f ${type} JOIN few ON k = x`,
        `$ f ${type} JOIN few ON k <=> x AND g <=> y`,
      ]),
      'few LEFT JOIN $ f ON k = x',
      '$ f WHERE k NOT IN (SELECT x FROM few WHERE x > 0)',
      '$ f LEFT JOIN few a ON k = a.x JOIN few b ON g = b.y',
      '$ f RIGHT JOIN few a ON k = a.x LEFT JOIN few b ON g = b.y',
    ];
    for (const source of sources) {
      it(`does not change the rows of ${source}`, async () => {
        const rows = (view) =>
          textRows(spark.sql(`SELECT ${digest} FROM ${source.replace('$', view)}`));
        expect(await rows('stored')).to.eql(await rows('computed'));
      });
    }

    it('gives fewer rows to a join', async () => {
      const [{ plan }] = await spark
        .sql('EXPLAIN ANALYZE SELECT text FROM stored JOIN few ON k = x')
        .collect();
      expect(plan).to.match(/FileScan.* 182 rows/);
    });

    it('leaves random numbers to the rows that they had', async () => {
      const drawn = (condition) =>
        textRows(spark.sql(`SELECT sum(r) FROM (SELECT k, rand(1) AS r FROM stored) ${condition}`));
      expect(await drawn('JOIN few ON k = x')).to.eql(await drawn('WHERE k IN (3, 8)'));
    });

    it('reports a damaged page that it has to read', async () => {
      const [file] = await spark.table('stored').inputFiles();
      const bytes = readFileSync(new URL(file));
      writeFileSync(new URL(file), bytes.fill(0xff, 4, 200));
      const { errorClass } = await failureOf(() =>
        spark.read.parquet(path).filter('id = 4 OR id = 5').collect(),
      );
      expect(errorClass).to.equal('FAILED_READ_FILE.NO_HINT');
    });
  });
});
