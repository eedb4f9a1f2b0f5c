import { expect } from 'chai';
import fc from 'fast-check';
import { gunzipSync } from 'node:zlib';
import { failureOf, session } from '../../support/answers';
import { anyValue, SCALARS, structOf } from '../arbitraries';
import { canonicalColumns, save, scan, temporaryPaths } from '../scanning';
import { textFiles } from '../text/reading';

describe('writing CSV', () => {
  const { load, write } = textFiles('csv');
  const newPath = temporaryPaths();

  it("writes Spark's text", async () => {
    const query = `SELECT 1 AS n, ' a"b ' AS \`x,y\`, '' AS e, string(NULL) AS z, timestamp'2024-01-02 03:04:05' AS t`;
    expect((await write(query, { header: true })).text).to.equal(
      'n,"x,y",e,z,t\n1,"a\\"b","",,2024-01-02T03:04:05.000Z\n',
    );
    const options = {
      sep: ';',
      escape: '"',
      nullValue: 'NA',
      timestampFormat: 'd/M/y',
      lineSep: '\r\n',
      compression: 'gzip',
    };
    expect(String(gunzipSync((await write(query, options)).bytes))).to.equal(
      '1;"a""b";"";NA;2/1/2024\r\n',
    );
  });

  it('writes a header for no rows', async () => {
    expect((await write('SELECT 1 AS n WHERE false', { header: true })).text).to.equal('n\n');
  });

  it('keeps text from running as a formula', async () => {
    const query = "SELECT ' =1+1' AS `@a`, '-x' AS b, -1 AS c, 'a;=1' AS d";
    expect((await write(query, { header: true, escapeFormulas: true })).text).to.equal(
      `'@a,b,c,d\n'=1+1,'-x,-1,"a;=1"\n`,
    );
  });

  it('refuses a nested column', async () => {
    expect((await failureOf(() => write('SELECT array(1) AS a'))).errorClass).to.equal(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    );
  });

  it('reads back every type', async () => {
    const { fields } = structOf(SCALARS.filter(({ kind }) => kind !== 'void' && kind !== 'binary'));
    const columns = fields.map(({ type }, seed) =>
      fc.sample(anyValue(type), { seed, numRuns: 300 }),
    );
    const options = {
      ignoreleadingwhitespace: 'false',
      ignoretrailingwhitespace: 'false',
      nullvalue: 'NULL',
    };
    const path = newPath();
    await save('csv', path, fields, columns, options);
    const read = await scan('csv', path, { schema: fields, options });
    expect(canonicalColumns(read)).to.eql(canonicalColumns({ fields, columns }));
  });

  it('reads back any strings with no option but header', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', '1', ',', ';', '|', '"', '\\', 'x\ny'),
      minLength: 1,
      maxLength: 4,
    });
    const tables = fc.integer({ min: 1, max: 3 }).chain((width) =>
      fc.array(fc.array(fc.option(text, { freq: 3 }), { minLength: width, maxLength: width }), {
        minLength: 1,
        maxLength: 4,
      }),
    );
    return fc.assert(
      fc.asyncProperty(
        tables,
        fc.constantFrom({}, { singleFile: true }, { singleFile: true, escape: '"' }),
        async (rows, options) => {
          // Two backslashes in quotes read either way, unless the file shows whose it is.
          fc.pre(!('escape' in options && rows.flat().some((each) => each?.includes('\\'))));
          const schema = rows[0].map((_, at) => `c${at} STRING`).join();
          const { path } = await write(session().createDataFrame(rows, schema), {
            header: true,
            ...options,
          });
          expect((await load(path, { header: true })).rows).to.eql(rows);
        },
      ),
      { seed: 3, numRuns: 40 },
    );
  });
});
