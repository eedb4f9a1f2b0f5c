// Reads and writes through io/ alone, so that specs see the engine's exact values.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSource, planSplits, readSplit, writeFiles } from '../../lib/io';
import { newAttribute } from '../../lib/plan/expression';
import { vectorOf } from '../../lib/vector/build';
import { valuesOf } from '../../lib/vector/read';

export const SETTINGS = { ansi: true, timeZone: 'UTC', caseSensitive: false, conf: {} };

/** Gives new paths in a folder that is removed after the suite. */
export function temporaryPaths() {
  let [folder, count] = ['', 0];
  before(() => (folder = realpathSync(mkdtempSync(join(tmpdir(), 'flintframe-spec-')))));
  after(() => rmSync(folder, { recursive: true }));
  return (name = 'data') => join(folder, String(count++), name);
}

/** `filter` makes conditions from the attributes. They prune, and are not applied to rows. */
export async function scan(
  format,
  path,
  { options = {}, schema = undefined, filter = undefined } = {},
) {
  const source = await openSource({ format, paths: [path].flat(), options, schema }, SETTINGS);
  const fields = [...source.dataFields, ...source.partitionFields];
  const output = fields.map(newAttribute);
  const positions = fields.map((_, index) => index);
  const filters = filter ? [filter(...output)] : [];
  const splits = planSplits({ kind: 'fileScan', source, output, columns: positions, filters });
  const columns = fields.map(() => []);
  for (const split of splits) {
    for await (const batch of readSplit(structuredClone(split))) {
      batch.columns.forEach((vector, at) =>
        valuesOf(vector).forEach((each) => columns[at].push(each)),
      );
    }
  }
  return { fields, columns, splits };
}

export function batchOf(fields, columns) {
  return {
    length: columns[0].length,
    columns: fields.map(({ type }, index) => vectorOf(type, columns[index])),
  };
}

export function save(format, path, fields, columns, options = {}) {
  const target = { format, path, mode: 'errorifexists', partitionBy: [], options } as const;
  return writeFiles(target, fields, [batchOf(fields, columns)], SETTINGS);
}

/** A value as JSON, in the form that spec/spark/canonical.py also gives. */
export function canonical(value, type) {
  if (value === null) return null;
  const all = (values, each) => values.map((item) => canonical(item, each));
  switch (type.kind) {
    case 'boolean':
      return value;
    case 'float':
    case 'double':
      return Number.isNaN(value)
        ? 'NaN'
        : Buffer.from(Float64Array.of(value).buffer).toString('hex');
    case 'string':
    case 'binary':
      return Buffer.from(value).toString('hex');
    case 'calendarInterval':
      return `${value.months} ${value.days} ${value.micros}`;
    case 'array':
      return all(value, type.element);
    case 'map':
      return [all(value.keys, type.key), all(value.values, type.value)];
    case 'struct':
      return value.map((member, index) => canonical(member, type.fields[index].type));
    default:
      return String(value);
  }
}

export function canonicalColumns({ fields, columns }) {
  return fields.map(({ type }, index) => columns[index].map((value) => canonical(value, type)));
}
