import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { failureOf, session } from '../../support/answers';
import { temporaryPaths } from '../scanning';

describe('writing JSON', () => {
  const newPath = temporaryPaths();
  const frame = () =>
    session().sql(
      "SELECT * FROM VALUES (9007199254740993, 'é', DATE'2020-01-02'), (2, NULL, NULL) t(id, name, day)",
    );

  it('gives a line for each row, without its NULLs', async () => {
    const path = newPath();
    await frame().write.json(path, { singleFile: true });
    expect(readFileSync(path, 'utf8')).to.equal(
      '{"id":9007199254740993,"name":"é","day":"2020-01-02"}\n{"id":2}\n',
    );
  });

  it('obeys its options', async () => {
    const path = newPath();
    await frame().drop('id').write.json(path, {
      compression: 'gzip',
      ignoreNullFields: false,
      lineSep: ';',
      dateFormat: 'd/M/y',
    });
    const part = readdirSync(path).find((name) => name.endsWith('.json.gz'));
    expect(gunzipSync(readFileSync(join(path, part))).toString()).to.equal(
      '{"name":"é","day":"2/1/2020"};{"name":null,"day":null};',
    );
  });

  it('refuses a calendar interval', async () => {
    const { errorClass } = await failureOf(() =>
      session().sql('SELECT make_interval(1) AS span').write.json(newPath()),
    );
    expect(errorClass).to.equal('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE');
  });
});
