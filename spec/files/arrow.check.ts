// The integration files of apache/arrow-testing, against the JSON beside each.
import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { canonicalColumns, scan } from '../io/scanning';
import { failureOf } from '../support/answers';
import { readIntegrationFile } from './arrow-json';

const FOLDER = join(__dirname, '../../../shared/files/arrow');

/** The name of a column's type, if no type here can hold it. */
function lackedType({ type: { name, precision } }) {
  if (name === 'decimal') return precision > 38 ? `Decimal(${precision}` : undefined;
  return { union: 'Union', time: 'Time' }[name];
}

/** The type of a column that sits beside one that is refused. */
function typeBeside({ type: { name, precision, scale, timezone } }) {
  if (name === 'decimal') return { kind: name, precision, scale };
  if (name === 'duration') return { kind: 'dayTimeInterval', start: 'day', end: 'second' };
  return { kind: name === 'timestamp' && !timezone ? 'timestamp_ntz' : name };
}

function overflows({ type, values }) {
  const isTime = ['timestamp', 'duration'].includes(type.name);
  return (
    isTime && values().some((micros) => micros !== null && BigInt.asIntN(64, micros) !== micros)
  );
}

async function expectValues(path, described, schema?) {
  const actual = await scan('arrow', path, { schema });
  expect(actual.fields.map(({ name }) => name)).to.eql(described.map(({ name }) => name));
  const expected = { fields: actual.fields, columns: described.map(({ values }) => values()) };
  expect(canonicalColumns(actual)).to.eql(canonicalColumns(expected));
}

describe('public Arrow files', () => {
  for (const name of readdirSync(FOLDER).filter((each) => !each.endsWith('.json.gz'))) {
    it(name, async () => {
      const path = join(FOLDER, name);
      const described = readIntegrationFile(path.replace(/\.\w+$/, '.json.gz'));
      const refused = described.filter((column) => lackedType(column) || overflows(column));
      if (refused.length === 0) return expectValues(path, described);
      const { message } = await failureOf(() => scan('arrow', path));
      expect(message).to.include(`\`${refused[0].name}\``);
      expect(message).to.include(lackedType(refused[0]) ?? 'DATETIME_OVERFLOW');
      const others = described.filter((column) => !refused.includes(column));
      const schema = others.map((each) => ({
        name: each.name,
        type: typeBeside(each),
        nullable: true,
      }));
      await expectValues(path, others, schema);
    });
  }
});
