import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { SparkError } from '../../../lib';
import { openSource, planSplits, readSplit } from '../../../lib/io';
import { newAttribute } from '../../../lib/plan/expression';
import { valuesOf } from '../../../lib/vector/read';
import { SETTINGS, temporaryPaths } from '../scanning';
import { piecesOf, textFiles } from '../text/reading';

const textOf = (units, maxLength) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
const value = textOf(
  ['a', 'é', ' ', ',', ';', '"', '"', '\n', '\r\n', '\\', 'a long run of plain text'],
  5,
);
const table = fc
  .integer({ min: 2, max: 4 })
  .chain((width) =>
    fc.array(fc.array(value, { minLength: width, maxLength: width }), { minLength: 1 }),
  );
const fieldOf = (text, always) =>
  always || /[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
const runs = (numRuns) => ({ seed: 5, numRuns });

describe('the CSV parser', () => {
  const newPath = temporaryPaths();
  const { read } = textFiles('csv');

  /** Reads the pieces from last to first, so that none is told where it starts by the one before. */
  async function rowsOf(content, options, bytes) {
    const path = newPath();
    mkdirSync(dirname(path));
    writeFileSync(path, content);
    const source = await openSource(
      { format: 'csv', paths: [path], options },
      { ...SETTINGS, conf: piecesOf(bytes) },
    );
    const [output, columns] = [source.dataFields.map(newAttribute), [...source.dataFields.keys()]];
    const pieces = [];
    for (const split of planSplits({
      kind: 'fileScan',
      source,
      output,
      columns,
      filters: [],
    }).reverse()) {
      const rows = [];
      for await (const batch of readSplit(structuredClone(split), () => {})) {
        const values = batch.columns.map(valuesOf);
        for (let row = 0; row < batch.length; row++) rows.push(values.map((each) => each[row]));
      }
      pieces.unshift(rows);
    }
    return pieces.flat();
  }

  it('agrees with csv-parse wherever a file is divided', () =>
    fc.assert(
      fc.asyncProperty(
        table,
        fc.boolean(),
        fc.constantFrom(',', ';'),
        fc.constantFrom('\n', '\r\n', '\r'),
        fc.integer({ min: 3, max: 300 }),
        async (rows, always, sep, end, bytes) => {
          const text = rows
            .map((row) => row.map((each) => fieldOf(each, always)).join(sep))
            .join(end);
          const ours = await rowsOf(text, { sep, escape: '"' }, bytes);
          expect(ours.map((row) => row.map((each) => each ?? ''))).to.eql(
            parse(text, { delimiter: sep, record_delimiter: end }),
          );
        },
      ),
      runs(100),
    ));

  const noise = textOf(
    ['a', '1', ' ', ',', ',', '"', '"', '""', '\\', '\n', '\n', '\r', '\t', '#'],
    50,
  );
  const options = fc.record(
    {
      detect: fc.constant('false'),
      escape: fc.constantFrom('"', '\\'),
      multiline: fc.constant('true'),
      comment: fc.constant('#'),
      sep: fc.constantFrom(',', '\t'),
      linesep: fc.constant('\n'),
    },
    { requiredKeys: [] },
  );

  it('reads any text the same in pieces as whole, and by SIMD as by the general parser', () =>
    fc.assert(
      fc.asyncProperty(
        noise,
        options,
        fc.integer({ min: 2, max: 20 }),
        async (text, chosen, bytes) => {
          const general = await rowsOf(text, { ...chosen, maxcharspercolumn: '999' }, 1000);
          expect(await rowsOf(text, chosen, bytes)).to.eql(general);
        },
      ),
      runs(150),
    ));

  it('ends in rows or a SparkError when bytes are changed', async () => {
    const original = Buffer.from(
      'Title\nid;name;day\n1;"Zoë ""Z""";31.01.2024\n2,5;"a\nb";1.2.2024 10:00\n',
    );
    const edits = fc.array(
      fc.tuple(fc.nat(original.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 10, 34, 59))),
    );
    const { emitWarning } = process;
    process.emitWarning = () => {};
    const property = fc.asyncProperty(
      edits,
      fc.constantFrom('PERMISSIVE', 'FAILFAST'),
      async (changes, mode) => {
        const bytes = Buffer.from(original);
        for (const [at, byte] of changes) bytes[at] = byte;
        await rowsOf(bytes, { header: 'true', inferschema: 'true', mode }, 30).catch((error) => {
          // A fault of ours is wrapped in an error that names the file.
          expect(error.cause ?? error).to.be.instanceOf(SparkError);
        });
      },
    );
    await fc.assert(property, runs(100)).finally(() => (process.emitWarning = emitWarning));
  });

  it('follows a value of many lines across chunks, pieces and threads', async function () {
    this.timeout(60_000);
    const long = '1,looks like a row\n'.repeat(70_000);
    const rows = Array.from({ length: 40_000 }, (_, id) => `${id},"x\n${id},y"\n`).join('');
    const then = (frame) => frame.selectExpr('count(*)', 'sum(_c0)', 'max(length(_c1))');
    const conf = { ...piecesOf(300_000), 'flintframe.threads': '2' };
    expect(
      await read(`${rows}7,"${long}"\n${rows}`, { inferSchema: true, then, conf }),
    ).to.deep.include({
      rows: [['80001', String(40_000 * 39_999 + 7), String(long.length)]],
      warnings: [],
    });
  });
});
