import { expect } from 'chai';
import { failureOf, session, textRows } from '../support/answers';

describe('a view', () => {
  let spark;
  const rowsOf = (sql) => textRows(spark.sql(sql));
  const errorClassOf = async (sql) => (await failureOf(() => spark.sql(sql).collect())).errorClass;

  beforeEach(() => {
    spark = session();
    spark.sql('CREATE TEMP VIEW v(a) AS SELECT 1');
  });

  it('stays, for a frame, what it was when the frame was made', async () => {
    const earlier = spark.sql('SELECT * FROM v');
    spark.table('V').selectExpr('a + 1 AS a').createOrReplaceTempView('v');
    expect(await rowsOf('SELECT * FROM v')).to.eql([['2']]);
    expect(await textRows(earlier)).to.eql([['1']]);
  });

  it('follows the views that its SQL names, even when cached', async () => {
    spark.sql('CREATE TEMP VIEW w AS SELECT a FROM v');
    spark.sql('CACHE TABLE w');
    expect(await rowsOf('SELECT * FROM w')).to.eql([['1']]);
    spark.sql('CREATE OR REPLACE TEMP VIEW v AS SELECT 2 AS a');
    expect(await rowsOf('SELECT * FROM w')).to.eql([['2']]);
  });

  it('keeps the settings that its SQL was given under', async () => {
    spark.sql('SET spark.sql.ansi.enabled = false');
    spark.sql('CREATE TEMP VIEW w AS SELECT a / 0 FROM v');
    spark.sql('SET spark.sql.ansi.enabled = true');
    expect(await rowsOf('SELECT * FROM w')).to.eql([[null]]);
  });

  for (const [statement, errorClass] of [
    ['CREATE TEMP VIEW v AS SELECT 2', 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS'],
    ['CREATE OR REPLACE TEMP VIEW v AS SELECT * FROM v', 'RECURSIVE_VIEW'],
    ['CREATE OR REPLACE TEMP VIEW v AS SELECT b', 'UNRESOLVED_COLUMN'],
    ['CREATE OR REPLACE TEMP VIEW v(a, b) AS SELECT 2', 'CREATE_VIEW_COLUMN_ARITY_MISMATCH'],
    ['CREATE OR REPLACE TEMP VIEW v AS SELECT 2 AS a, 3 AS a', 'COLUMN_ALREADY_EXISTS'],
    ['CREATE OR REPLACE TEMP VIEW v AS SELECT * FROM parquet.`no such file`', 'PATH_NOT_FOUND'],
    ['SHOW VIEWS IN other', 'SCHEMA_NOT_FOUND'],
    ['DROP VIEW w', 'TABLE_OR_VIEW_NOT_FOUND'],
  ]) {
    it(`is untouched by the failure of ${statement}`, async () => {
      expect(await errorClassOf(statement)).to.include(errorClass);
      expect(await rowsOf('SELECT * FROM v')).to.eql([['1']]);
    });
  }

  it('is listed, described and dropped', async () => {
    expect(await rowsOf("SHOW VIEWS LIKE 'x|V*'")).to.eql([['', 'v', 'true']]);
    expect(await rowsOf('DESCRIBE v')).to.eql([['a', 'int', null]]);
    spark.sql('DROP VIEW v');
    expect(await rowsOf('SHOW TABLES')).to.eql([]);
  });

  it('belongs to its session, unless it is global', async () => {
    spark.sql('CREATE GLOBAL TEMP VIEW shared AS SELECT 7 AS a');
    spark = spark.newSession();
    expect(await errorClassOf('SELECT * FROM v')).to.equal('TABLE_OR_VIEW_NOT_FOUND');
    expect(await rowsOf('SELECT global_temp.shared.a FROM global_temp.shared')).to.eql([['7']]);
    expect(await rowsOf("SHOW VIEWS IN global_temp LIKE 'shared'")).to.eql([
      ['global_temp', 'shared', 'true'],
    ]);
    await spark.sql('DROP VIEW global_temp.shared').collect();
  });
});
