import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { version } from '../../package.json';
import { builtCommand } from '../support/command';

const FILES = {
  'sales.csv': 'city,amount\nOslo,30\nLima,12\nOslo,5\n',
  '2024 Q1-sales.tsv.gz': gzipSync('a\tb\n1\t2\n'),
  'logs/day=1/part.json': '{"n":1}\n',
  'logs/day=2/part.json': '{"n":2}\n',
  'empty.csv': '',
  unnamed: '{"n":3}\n',
};

describe('the flintframe command', () => {
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'flintframe-cli-'));
    for (const [name, content] of Object.entries(FILES)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
  });
  after(() => rmSync(folder, { recursive: true }));

  const start = (...args) => spawn(process.execPath, [builtCommand(), ...args], { cwd: folder });

  async function outcome(child, input = '') {
    const texts = { stdout: '', stderr: '' };
    for (const name of Object.keys(texts))
      child[name].on('data', (chunk) => (texts[name] += chunk));
    child.stdin.on('error', () => undefined).end(input);
    const [code] = await once(child, 'close');
    return { code, ...texts };
  }

  async function printed(args, input = '') {
    const { code, stdout, stderr } = await outcome(start(...args), input);
    expect({ code, stderr }).to.eql({ code: 0, stderr: '' });
    return stdout;
  }

  it('prints a table of a CSV file, with its header and types', async () => {
    expect(
      await printed([
        'sales.csv',
        '-e',
        'SELECT city, max(amount) n FROM sales GROUP BY 1 ORDER BY 1',
      ]),
    ).to.equal('+----+---+\n|city|  n|\n+----+---+\n|Lima| 12|\n|Oslo| 30|\n+----+---+\n');
  });

  it('names views after files, folders and patterns, and tells their formats', async () => {
    const files = ['2024 Q1-sales.tsv.gz', 'logs/', 'unnamed', 'second=logs/day=2/*'];
    const query =
      'SELECT b FROM _2024_Q1_sales UNION ALL SELECT sum(n * day) FROM logs UNION ALL TABLE unnamed UNION ALL TABLE second';
    expect(await printed([...files, '-f', 'csv', '-e', query])).to.equal('b\n2\n5\n3\n2\n');
  });

  it('takes reader options, settings, a limit and several statements', async () => {
    const flags = [
      '-o',
      'header=false',
      '-c',
      'spark.sql.ansi.enabled=false',
      '-n',
      '1',
      '--format=jsonl',
    ];
    const script =
      "-- two statements\nCREATE TEMP VIEW v AS SELECT _c0, ';' s, 1 / 0 q FROM sales; TABLE v;";
    expect(await printed(['sales.csv', ...flags, '-e', script])).to.equal(
      '{"_c0":"city","s":";","q":null}\n',
    );
  });

  const AWKWARD = `SELECT 9007199254740993 a, '' a, NULL \`b,c\`, 'x"\\ny' d, array(1) e, x'0aff' f,
    TIMESTAMP_NTZ '2024-01-02 03:04:05.000006' g`;

  it('loses nothing in CSV', async () => {
    expect(await printed(['-f', 'csv', '-e', AWKWARD])).to.equal(
      'a,a,"b,c",d,e,f,g\n9007199254740993,"",,"x""\ny",[1],0AFF,2024-01-02 03:04:05.000006\n',
    );
  });

  it('loses nothing in JSON, and gives an array even of no rows', async () => {
    expect(
      await printed(['-f', 'json', '-e', AWKWARD, '-e', 'FROM range(0)', '-e', 'FROM range(2)']),
    ).to.equal(
      '[\n{"a":9007199254740993,"a:1":"","b,c":null,"d":"x\\"\\ny","e":[1],"f":"Cv8=","g":"2024-01-02T03:04:05.000006"}\n]\n' +
        '[]\n[\n{"id":0},\n{"id":1}\n]\n',
    );
  });

  it('runs piped JavaScript and SQL in order', async () => {
    const script =
      "const n = await sales.count()\nsales.filter(col('amount').gt(n * 2)).count()\nSELECT 1 a\n\nFROM range(1)";
    expect(await printed(['sales.csv'], script)).to.equal('2\n+---+\n|  a|\n+---+\n|  1|\n+---+\n');
  });

  it('stops piped input at the first failure', async () => {
    const { code, stdout, stderr } = await outcome(start(), "1\nspark.sql('SELECT 1 / 0')\n2\n");
    expect({ code, stdout }).to.eql({ code: 1, stdout: '1\n' });
    expect(stderr).to.contain('DIVIDE_BY_ZERO');
  });

  it('warns of an empty file', async () => {
    const { stderr } = await outcome(start('empty.csv', '-e', 'TABLE empty'));
    expect(stderr).to.equal('Warning: empty.csv is empty, so the view empty has no columns.\n');
  });

  it('prints its help and version', async () => {
    expect(await printed(['--help'])).to.match(/^Usage: flintframe/);
    expect(await printed(['--version'])).to.equal(`${version}\n`);
  });

  const FAILURES = [
    [['-e', 'SELEC 1'], 1, 'PARSE_SYNTAX_ERROR'],
    [['missing.csv', '-e', 'SELECT 1'], 1, 'missing.csv'],
    [['--formt', 'csv'], 2, 'no option --formt'],
    [['-e'], 2, '-e needs a value'],
    [['-f', 'xml', '-e', 'SELECT 1'], 2, 'table, csv, json, jsonl'],
    [['sales.csv', 'Sales=unnamed'], 2, 'Two files'],
  ];
  for (const [args, expected, mention] of FAILURES) {
    it(`exits with ${expected} for ${args.join(' ')}`, async () => {
      const { code, stdout, stderr } = await outcome(start(...args));
      expect({ code, stdout }).to.eql({ code: expected, stdout: '' });
      expect(stderr)
        .to.contain(mention)
        .and.not.match(/^\s+at /m);
    });
  }

  it('leaves quietly when the reader does', async () => {
    const child = start('-f', 'csv', '-e', 'FROM range(1000000000000)');
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await outcome(child)).to.include({ code: 0, stderr: '' });
  });

  it('exits with 130 when it is interrupted', async () => {
    const child = start('-e', 'SELECT 1; SELECT max(hash(id)) FROM range(1000000000000)');
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect(await outcome(child)).to.include({ code: 130 });
  });
});
