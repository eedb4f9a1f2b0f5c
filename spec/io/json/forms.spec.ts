import { expect } from 'chai';
import { gzipSync } from 'node:zlib';
import { failureOf } from '../../support/answers';
import { jsonReader } from './reading';

const RECORDS = [
  { id: 1n, name: 'café', tags: ['a', 'b'] },
  { id: 2n, name: 'line\nbreak ]}', tags: [] },
];
const plain = RECORDS.map((record) => ({ ...record, id: Number(record.id) }));
const lines = plain.map((record) => `${JSON.stringify(record)}\n`).join('');
const indented = JSON.stringify(plain, null, 2);

describe('the forms of a JSON file', () => {
  const read = jsonReader();
  const forms = {
    lines,
    'lines without a last line end': lines.trimEnd(),
    'lines among blank ones': `\n${lines.replaceAll('\n', '\n \t\n')}`,
    'lines that end in commas': lines.replaceAll('\n', ',\n'),
    CRLF: lines.replaceAll('\n', '\r\n'),
    CR: lines.replaceAll('\n', '\r'),
    'a byte order mark': `\ufeff${indented}`,
    'UTF-16 with a mark': Buffer.from(`\ufeff${lines}`, 'utf16le'),
    'UTF-16 without one': Buffer.from(indented, 'utf16le').swap16(),
    'Windows-1252': Buffer.from(lines, 'latin1'),
    gzip: gzipSync(lines),
    'an array on one line': JSON.stringify(plain),
    'an array with a record on each line': `[${lines.trimEnd().replace('\n', ',\n')}]`,
    'an indented array': indented,
    'a gzipped array': gzipSync(indented),
    'indented objects in a row': plain.map((record) => JSON.stringify(record, null, 1)).join('\n'),
    'objects with nothing between them': lines.replaceAll('\n', ''),
  };
  for (const [name, content] of Object.entries(forms)) {
    it(`reads ${name}`, async () => {
      const type = 'struct<id:bigint,name:string,tags:array<string>>';
      expect(await read(content)).to.eql({ type, rows: RECORDS, warnings: [] });
    });
  }

  it('obeys lineSep, encoding and multiLine', async () => {
    expect((await read('{"a":\n1};{"a":2}', { lineSep: ';' })).rows).to.eql([{ a: 1n }, { a: 2n }]);
    const cyrillic = Buffer.from('{"a":"\xe4\xe0"}', 'latin1');
    expect((await read(cyrillic, { encoding: 'windows-1251' })).rows).to.eql([{ a: 'да' }]);
    expect((await read(indented, { multiLine: true, detect: false })).rows).to.eql(RECORDS);
    expect((await read('{\n"a":1}', { multiLine: false })).type).to.equal(
      'struct<_corrupt_record:string>',
    );
  });

  it('without detect reads what Spark does, and warns of what that leaves', async () => {
    for (const multiLine of [false, true]) {
      const { rows, warnings } = await read('{"a":1} {"a":2}', { detect: false, multiLine });
      expect(rows).to.eql([{ a: 1n }]);
      expect(warnings.join()).to.contain(`FILE, line 1: '{"a":2}' was not read`);
    }
  });

  it('keeps to lines when the first is cut short', async () => {
    for (const first of ['{', '{"a":', '{"a":[', '{"a":"x', '{"a":1,']) {
      const { rows } = await read(`${first}\n{"a":2}\n{"a":3}\n`, { schema: 'a INT' });
      expect(rows, first).to.eql([{ a: null }, { a: 2 }, { a: 3 }]);
    }
  });

  it('reads an empty file as no rows', async () => {
    for (const content of ['', '\ufeff', '[]', '[\n]']) {
      expect(await read(content)).to.eql({ type: 'struct<>', rows: [], warnings: [] });
    }
  });
});

describe('the schema of a JSON file', () => {
  const read = jsonReader();
  const typeOf = async (content, options?) => (await read(content, options)).type;

  it('is sorted, and as wide as any row needs', async () => {
    const content =
      '{"z":1,"n":1,"s":{"y":[]},"e":"","o":{}}\n{"z":0.5,"n":"x","s":{"x":true,"y":[1]},"e":7}';
    expect(await typeOf(content)).to.equal(
      'struct<e:bigint,n:string,s:struct<x:boolean,y:array<bigint>>,z:double>',
    );
  });

  it('keeps integers exact', async () => {
    const { type, rows } = await read(
      '{"a":9007199254740993,"b":1}\n{"a":9223372036854775807,"b":9223372036854775808}',
    );
    expect(type).to.equal('struct<a:bigint,b:decimal(20,0)>');
    expect(rows).to.eql([
      { a: 9007199254740993n, b: '1' },
      { a: 9223372036854775807n, b: '9223372036854775808' },
    ]);
  });

  it('keeps what is read as a string as it was written', async () => {
    expect((await read('{"a":"x"}\n{"a":1.50}\n{"a":[ 1 ]}')).rows).to.eql([
      { a: 'x' },
      { a: '1.50' },
      { a: '[ 1 ]' },
    ]);
  });

  it('learns nothing from a damaged line, and still learns from its sound twin', async () => {
    expect(await typeOf('{"a":1}\n{"a":"x","b":1,')).to.equal(
      'struct<_corrupt_record:string,a:bigint>',
    );
    expect(await typeOf('{"b":1,\n{"b":1}', { mode: 'DROPMALFORMED' })).to.equal(
      'struct<b:bigint>',
    );
  });

  it('looks at every value for timestamps and decimals', async () => {
    const content =
      '{"a":"2020-01-01","b":"2020-01-01","c":1.5}\n{"a":"2020-01-02","b":"soon","c":10.25}';
    expect(await typeOf(content, { inferTimestamp: true, prefersDecimal: true })).to.equal(
      'struct<a:timestamp,b:string,c:decimal(4,2)>',
    );
  });

  it('takes in the last row of a file that workers share', async function () {
    this.timeout(30_000);
    const content = `${'{"a":1,"text":"a few words to fill the line"}\n'.repeat(50_000)}{"a":0.5,"late":true}`;
    const conf = { 'spark.sql.files.maxPartitionBytes': '1m' };
    const then = (frame) => frame.selectExpr('sum(a) AS total', 'count(late) AS late');
    expect((await read(content, { conf, then })).rows).to.eql([{ total: 50_000.5, late: 1n }]);
  });

  it('refuses names that differ only in case, and types that JSON cannot hold', async () => {
    const errorOf = async (options?) =>
      (await failureOf(() => read('{"a":1}\n{"A":2}', options))).errorClass;
    expect(await errorOf()).to.equal('COLUMN_ALREADY_EXISTS');
    expect(await errorOf({ schema: 'a INTERVAL' })).to.equal(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    );
    expect(await errorOf({ schema: 'a MAP<INT, INT>' })).to.equal(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    );
  });

  it('refuses what is nested too deep or has too many fields', async () => {
    const nested = (depth) => `{"a":${'['.repeat(depth)}${']'.repeat(depth)}}`;
    const wide = `{${Array.from({ length: 100_001 }, (_, at) => `"k${at}":1`)}}`;
    const messageOf = async (content, options?) =>
      (await failureOf(() => read(content, options))).message;
    expect(await messageOf(nested(300))).to.contain('nested over 200 deep');
    expect(await messageOf(nested(1e5), { schema: 'b INT' })).to.contain('nested over 1000 deep');
    expect(await messageOf(wide)).to.contain('over 100000 different fields');
  });
});
