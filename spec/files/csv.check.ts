// The files of maxogden/csv-spectrum, against the JSON beside each.
import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { textFiles } from '../io/text/reading';

const FOLDER = join(__dirname, '../../../shared/files/csv');

describe('public CSV files', () => {
  const { read } = textFiles('csv');
  for (const name of readdirSync(FOLDER).filter((each) => each.endsWith('.csv'))) {
    it(name, async () => {
      const expected = JSON.parse(readFileSync(join(FOLDER, name.replace(/csv$/, 'json')), 'utf8'));
      const text = readFileSync(join(FOLDER, name), 'utf8');
      // A checkout may have turned CRLF into LF, in the files but not in the JSON's escapes.
      const content = name.includes('_crlf') ? text.replace(/\r?\n/g, '\r\n') : text;
      // As in Spark, "" is NULL unless something else is.
      const { names, rows } = await read(content, { header: true, nullValue: 'NULL' });
      expect([names, rows]).to.eql([Object.keys(expected[0]), expected.map(Object.values)]);
    });
  }
});
