import { expect } from 'chai';
import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import { SparkError } from '../../../lib';
import { Scanner } from '../../../lib/functions/json/scanner';
import { HIVE_SYNTAX } from '../../../lib/functions/json/syntax';
import { NOT_A_RECORD } from '../../../lib/io/json/consumer';
import { HeldText } from '../../../lib/io/json/held-text';
import { RecordStream } from '../../../lib/io/json/stream';
import { containsType } from '../../../lib/types/sql-type';
import { anyTable, SCALARS } from '../arbitraries';
import { canonicalColumns, save, scan, temporaryPaths } from '../scanning';
import { jsonReader } from './reading';

const MICROSECONDS = {
  timestampformat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
  timestampntzformat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
};

const name = fc.constantFrom('a', 'b', 'é', 'a longer name', 'a longer names');
const { record } = fc.letrec((tie) => ({
  record: fc.dictionary(name, tie('value'), { maxKeys: 4 }),
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      fc.integer(),
      fc.double({ noNaN: true }),
      fc.boolean(),
      fc.constant(null),
      fc.string({ unit: 'binary' }),
    ),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('record'),
  ),
}));
const records = fc.array(record, { minLength: 1, maxLength: 8 });

/** The text with a few pieces of JSON put in place of some of its characters. */
function mutated(text: fc.Arbitrary<string>) {
  const piece = fc.constantFrom(
    ...'{}[]",:\\\'-+.e0 \t\n',
    '',
    '\\u12',
    'null',
    'NaN',
    '9223372036854775808',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { maxLength: 4 });
  return fc.tuple(text, edits).map(([original, all]) =>
    all.reduce((current, [place, length, added]) => {
      const at = place % (current.length + 1);
      return current.slice(0, at) + added + current.slice(at + length);
    }, original),
  );
}

describe('JSON files', function () {
  this.timeout(30_000);
  const [read, newPath] = [jsonReader(), temporaryPaths()];
  const lines = records.map((all) => all.map((each) => JSON.stringify(each)).join('\n'));
  const indented = records.map((all) => JSON.stringify(all, null, 1));

  it('give back every type that was written', () => {
    const hasOtherKeys = (type) => type.kind === 'map' && type.key.kind !== 'string';
    const tables = anyTable(SCALARS).filter(
      ({ fields }) => !fields.some(({ type }) => containsType(type, hasOtherKeys)),
    );
    const property = fc.asyncProperty(
      tables,
      fc.constantFrom('none', 'gzip'),
      async (table, compression) => {
        const path = newPath();
        await save('json', path, table.fields, table.columns, { ...MICROSECONDS, compression });
        deepStrictEqual(
          canonicalColumns(await scan('json', path, { schema: table.fields })),
          canonicalColumns(table),
        );
      },
    );
    return fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('read alike whether skimmed or scanned, whole or in pieces, sound or mutated', () => {
    const schemas = fc.constantFrom(
      undefined,
      'a DOUBLE, b ARRAY<STRING>, `a longer name` STRING, _corrupt_record STRING',
    );
    const property = fc.asyncProperty(
      mutated(lines),
      schemas,
      fc.integer({ min: 20, max: 400 }),
      async (content, schema, size) => {
        const conf = { 'spark.sql.files.maxPartitionBytes': String(size) };
        // With a lineSep, every line is left to the scanner.
        deepStrictEqual(
          await read(content, { schema, conf, multiLine: false }),
          await read(content, { schema, lineSep: '\n' }),
        );
      },
    );
    return fc.assert(property, { seed: 2, numRuns: 100 });
  });

  it('count as damaged just the lines that JSON.parse refuses', async () => {
    const isRecord = (line) => {
      try {
        return Boolean(JSON.parse(line));
      } catch {
        return false;
      }
    };
    const texts = mutated(record.map((each) => JSON.stringify(each).slice(1, -1)));
    const all = fc
      .sample(texts, { seed: 3, numRuns: 2000 })
      .map((text) => `{"in":{${text.replaceAll('\n', ' ').toWellFormed()}}}`);
    const strict = { allowSingleQuotes: false, allowNonNumericNumbers: false, detect: false };
    const { rows, warnings } = await read(all.join('\n'), {
      schema: '_corrupt_record STRING',
      ...strict,
    });
    const damaged = all.filter((_, at) => rows[at]._corrupt_record !== null);
    expect(damaged.filter(isRecord)).to.eql([]);
    // The others that JSON.parse refuses have text after a sound record.
    const trailing = Number(/text after their JSON: (\d+)/.exec(warnings.join())?.[1] ?? 0);
    expect(damaged.length + trailing).to.equal(all.filter((line) => !isRecord(line)).length);
  });

  it('have the same records wherever an array is cut into chunks', () => {
    const recordsIn = (bytes, size) => {
      const [found, scanner, held] = [
        [],
        new Scanner({ ...HIVE_SYNTAX, comments: true }),
        new HeldText(),
      ];
      const stream = new RecordStream({
        scanner,
        take() {
          const start = scanner.at;
          if (scanner.peek() !== '{'.charCodeAt(0)) throw NOT_A_RECORD;
          scanner.skip(scanner.value());
          found.push(scanner.bytes.toString('latin1', start, scanner.at));
          return undefined;
        },
        reject: ({ chunk, start, end }) =>
          found.push(`damaged ${chunk.bytes.toString('latin1', start, end)}`),
      });
      for (let at = 0; at < bytes.length; at += size) {
        held.append({ bytes: bytes.subarray(at, at + size), placeOf: () => undefined });
        held.keepFrom(stream.read(held, false));
      }
      stream.read(held, true);
      return found;
    };
    const commented = indented.map((text) => text.replaceAll('},\n', '}, /* ] " */ // }\n'));
    const property = fc.property(
      mutated(commented),
      fc.integer({ min: 1, max: 40 }),
      (text, size) => {
        deepStrictEqual(recordsIn(Buffer.from(text), size), recordsIn(Buffer.from(text), Infinity));
      },
    );
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  it('end in a result or a SparkError, however they are mutated', () => {
    const options = fc.record({
      mode: fc.constantFrom('PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'),
      prefersDecimal: fc.boolean(),
    });
    const property = fc.asyncProperty(
      mutated(fc.oneof(lines, indented)),
      options,
      (content, chosen) =>
        read(content, chosen).then(
          () => true,
          // An error from outside our own checks is reported as a break of the format.
          (error) =>
            error instanceof SparkError && !/breaks its format|INTERNAL_ERROR/.test(error.message),
        ),
    );
    return fc.assert(property, { seed: 5, numRuns: 100 });
  });
});
