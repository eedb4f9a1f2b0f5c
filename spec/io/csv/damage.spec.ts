import { expect } from 'chai';
import { gzipSync } from 'node:zlib';
import { failureOf } from '../../support/answers';
import { piecesOf, textFiles } from '../text/reading';

describe('damaged CSV rows', () => {
  const { read } = textFiles('csv');
  const CONTENT = '1,2\n3\nx,4\n5,6,7\n8,y\n';
  const schema = 'a INT, b INT, _corrupt_record STRING';

  it('keeps what it can, and warns once', async () => {
    const { rows, warnings } = await read(CONTENT, { schema, conf: piecesOf(4) });
    expect(rows).to.eql([
      ['1', '2', null],
      ['3', null, '3'],
      [null, '4', 'x,4'],
      ['5', '6', '5,6,7'],
      ['8', null, '8,y'],
    ]);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include(
      'Damaged rows: 4. The first: PATH, line 2: it has 1 field instead of 2',
    );
  });

  it('drops them, or stops at the first', async () => {
    expect((await read(CONTENT, { schema, mode: 'DROPMALFORMED' })).rows).to.eql([
      ['1', '2', null],
    ]);
    const { errorClass, message } = await failureOf(() =>
      read(CONTENT, { schema, mode: 'FAILFAST' }),
    );
    expect(errorClass).to.equal('FAILED_READ_FILE.NO_HINT');
    expect(message).to.include('line 2');
  });

  it('judges only the columns that are used, as Spark does, and says so', async () => {
    const options = { schema, mode: 'DROPMALFORMED', then: (frame) => frame.select('a') };
    const { rows, warnings } = await read(CONTENT, options);
    expect(rows.flat()).to.eql(['1', '3', '5', '8']);
    expect(warnings.join()).to.include('Rows with another number of fields: 2');
    expect((await read(CONTENT, { ...options, columnPruning: false })).rows).to.eql([['1']]);
  });

  it('judges every column when only the damaged text is used', async () => {
    const then = (frame) => frame.select('_corrupt_record');
    expect((await read(CONTENT, { schema, then })).rows.flat()).to.eql([
      null,
      '3',
      'x,4',
      '5,6,7',
      '8,y',
    ]);
  });

  it('counts the lines of titles and of quoted values', async () => {
    const text = 'Title\r\n\r\na,b\r\n"x\r\ny",1\r\nz,oops\r\n';
    for (const [content, conf] of [
      [text, {}],
      [text, piecesOf(5)],
      [gzipSync(text), {}],
    ]) {
      const { warnings } = await read(content, { header: true, schema: 'a STRING, b INT', conf });
      expect(warnings.join()).to.include("line 6: 'oops' does not fit `b`, which is INT");
    }
  });

  it('lets a stray quote damage only its own line', async () => {
    const { rows, warnings } = await read('1,"open\n2,b\n3,"c"\n4,"end\n5,e');
    expect(rows.map((row) => row[1])).to.eql(['open', 'b', 'c', 'end', 'e']);
    expect(warnings.join()).to.match(
      /Damaged rows: 2.*line 1: it has a quote that is never closed/,
    );
  });

  it('refuses a quote that stays open past the size of a record', async function () {
    this.timeout(60_000);
    const content = Buffer.alloc(2 ** 27 + 2 ** 21, '1,2\n');
    content.write('"', 4);
    const { errorClass } = await failureOf(() =>
      read(content, { conf: { 'flintframe.threads': '1' } }),
    );
    expect(errorClass).to.equal('FAILED_READ_FILE.RECORD_TOO_LARGE');
  });

  it('refuses a record over the limits that are set', async () => {
    for (const options of [{ maxColumns: 1 }, { maxCharsPerColumn: 2 }]) {
      expect((await failureOf(() => read('a\nb,cde\n', options))).errorClass).to.equal(
        'MALFORMED_CSV_RECORD',
      );
    }
  });
});
