import { expect } from 'chai';
import { col, count, desc, expr, lit, max, rand, sum, udf, Window } from '../../lib';
import { failureOf, session, textRows } from '../support/answers';

const PEOPLE = "VALUES (1, 'a', NULL), (2, 'b', 1), (3, 'b', 1) t(id, name, boss)";

async function errorClassOf(frame) {
  return (await failureOf(() => frame.collect())).errorClass;
}

describe('the analysis of a DataFrame', () => {
  const spark = session();
  const people = spark.sql(`SELECT * FROM ${PEOPLE}`);

  describe('with df.col', () => {
    it('tells a frame from one that is derived from it', async () => {
      const staff = people.filter('id > 1');
      const joined = people.join(staff, people.col('id').eq(staff.col('boss')));
      expect(await joined.count()).to.equal(2);
    });

    it('finds the key that a join by name has hidden', async () => {
      const other = spark.sql('SELECT 2 AS id');
      const frame = people.join(other, 'id', 'left').select(other.col('id')).orderBy('id');
      expect(await textRows(frame)).to.eql([[null], [null], ['2']]);
    });

    it('follows a column through a union and a grouping @in-process', async () => {
      const grouped = people.union(people).groupBy(people.col('name')).count();
      const frame = grouped.filter(people.col('name').eq('b'));
      expect(await textRows(frame)).to.eql([['b', '4']]);
    });

    it('refuses a frame that is both sides of a join', async () => {
      const joined = people.join(people, people.col('id').eq(people.col('boss')));
      expect(await errorClassOf(joined)).to.equal('AMBIGUOUS_COLUMN_REFERENCE');
    });

    it('refuses a column of another frame, or one that was replaced', async () => {
      const foreign = people.select(spark.range(1).col('id'));
      const replaced = people.withColumn('id', lit(0)).select(people.col('id'));
      expect(await errorClassOf(foreign)).to.equal('CANNOT_RESOLVE_DATAFRAME_COLUMN');
      expect(await errorClassOf(replaced)).to.equal('CANNOT_RESOLVE_DATAFRAME_COLUMN');
    });
  });

  describe('with a filter or a sort', () => {
    it('reaches columns that were dropped, also under a cache', async () => {
      for (const names of [people.select('name'), people.select('name').cache()]) {
        const frame = names.filter(people.col('id').lt(3)).orderBy(desc('id'));
        expect(await frame.collect()).to.eql([{ name: 'b' }, { name: 'a' }]);
      }
    });

    it('adds aggregates to the grouping below', async () => {
      const counts = people.groupBy('name').count();
      expect(await textRows(counts.filter(max('id').gt(1)))).to.eql([['b', '2']]);
      expect((await counts.orderBy(sum('id').desc()).first()).name).to.equal('b');
    });
  });

  it('rolls up by a key once, though it is among the aggregates too', async () => {
    const name = col('name');
    expect(await people.rollup(name).agg(name, count('*')).count()).to.equal(3);
  });

  describe('with unionByName', () => {
    const left = spark.sql("SELECT 1 AS a, named_struct('x', 1) AS s");

    it('fills missing columns and fields', async () => {
      const right = spark.sql("SELECT named_struct('y', 2, 'x', 3) AS s, 4 AS b");
      expect(await left.unionByName(right, true).collect()).to.eql([
        { a: 1, s: { x: 1, y: null }, b: null },
        { a: null, s: { x: 3, y: 2 }, b: 4 },
      ]);
    });

    it('refuses a missing field unless told to fill it', async () => {
      const right = spark.sql("SELECT named_struct('y', 2) AS s, 1 AS a");
      expect(await errorClassOf(left.unionByName(right))).to.equal('FIELD_NOT_FOUND');
    });
  });

  it('replaces a column in place, whatever its case', async () => {
    expect(await people.withColumn('ID', lit(1)).columns()).to.eql(['ID', 'name', 'boss']);
  });

  it("hands a column's metadata on", async () => {
    const { fields } = await people.withMetadata('id', { unit: 'm' }).select('id').schema();
    expect(fields[0].metadata).to.eql({ unit: 'm' });
  });

  it('renames one column after the other', async () => {
    const renamed = people.withColumnsRenamed({ id: 'x', x: 'y' });
    expect(await renamed.columns()).to.eql(['y', 'name', 'boss']);
  });

  it('adds and drops nested fields', async () => {
    const frame = spark.sql("SELECT named_struct('x', named_struct('y', 1), 'z', 2) AS s");
    const changed = frame.select(col('s').withField('x.w', lit(3)), col('s').dropFields('z'));
    expect(await changed.collect()).to.eql([
      {
        'update_fields(s, WithField(update_fields(s.x, WithField(3))))': {
          x: { y: 1, w: 3 },
          z: 2,
        },
        'update_fields(s, dropfield())': { x: { y: 1 } },
      },
    ]);
  });

  it('pivots on the values in the data', async () => {
    const frame = people.groupBy('name').pivot('boss').agg(count('*')).orderBy('name');
    expect(await frame.columns()).to.eql(['name', 'null', '1']);
    expect(await textRows(frame)).to.eql([
      ['a', '1', null],
      ['b', null, '2'],
    ]);
  });

  it('names a frame by its signed offsets', async () => {
    const frame = people.select(sum('id').over(Window.orderBy('id').rowsBetween(-1, 1)));
    expect(await frame.columns()).to.eql([
      'sum(id) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND 1 FOLLOWING)',
    ]);
  });

  it('draws the same random numbers in every use of a frame @in-process', async () => {
    const drawn = spark.range(5).select(rand(), expr('uuid()'));
    expect(await drawn.union(drawn).distinct().count()).to.equal(5);
  });

  it('calls a JavaScript function, with nulls too @in-process', async () => {
    const orZero = udf((value) => value ?? 0, 'int');
    expect(await textRows(people.select(orZero('boss')))).to.eql([['0'], ['1'], ['1']]);
  });

  it('offers near matches, and points at the fault @in-process', async () => {
    const column = await failureOf(() => spark.sql(`SELECT nmae FROM ${PEOPLE}`).collect());
    expect(column.message).to.include('Did you mean `name`').and.include('line 1, column 8');
    const call = await failureOf(() => people.select(expr('bit_cuont(id)')).collect());
    expect(call.message).to.include('Did you mean `bit_count`');
  });

  it('says that it lacks a function which Spark has @in-process', async () => {
    expect(await errorClassOf(spark.sql("SELECT parse_json('1')"))).to.equal('NOT_IMPLEMENTED');
  });
});
