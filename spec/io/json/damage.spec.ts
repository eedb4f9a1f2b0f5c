import { expect } from 'chai';
import { failureOf } from '../../support/answers';
import { jsonReader } from './reading';

const schema = 'a INT, b STRING, _corrupt_record STRING';
const LINES = [
  '{"a":1,"b":"x"}',
  '',
  '{"a":"one","b":"y"}',
  '{"a":3,"b":',
  '7',
  '[{"a":4},{"a":5}]',
  '[{"a":6},6]',
];

describe('damaged JSON records', () => {
  const read = jsonReader();
  const content = LINES.join('\n');
  const valuesOf = ({ rows }) => rows.map(Object.values);

  it('are kept in part, with one warning however the file is divided', async () => {
    for (const size of ['9', '1m']) {
      const result = await read(content, {
        schema,
        conf: { 'spark.sql.files.maxPartitionBytes': size },
      });
      expect(valuesOf(result)).to.eql([
        [1, 'x', null],
        [null, 'y', LINES[2]],
        [null, null, LINES[3]],
        [null, null, '7'],
        [4, null, null],
        [5, null, null],
        [null, null, LINES[6]],
      ]);
      expect(result.warnings).to.have.length(1);
      expect(result.warnings[0]).to.contain(
        'Damaged rows: 4. The first: FILE, line 3: a value of `a` does not fit INT',
      );
    }
  });

  it('are dropped by DROPMALFORMED, which looks only at the columns that are read', async () => {
    const options = { schema, mode: 'DROPMALFORMED' };
    expect((await read(content, options)).rows.map(({ a }) => a)).to.eql([1, 4, 5]);
    const onlyB = await read(content, { ...options, then: (frame) => frame.select('b') });
    expect(valuesOf(onlyB).flat()).to.eql(['x', 'y', null, null]);
  });

  it('stop FAILFAST at their line', async () => {
    const reading = await failureOf(() => read(content, { schema, mode: 'FAILFAST' }));
    expect(reading.errorClass).to.equal('FAILED_READ_FILE.NO_HINT');
    expect(reading.message).to.contain('line 3');
    const inferring = await failureOf(() => read(content, { mode: 'FAILFAST' }));
    expect(inferring.errorClass).to.equal('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION');
    expect(inferring.message).to.contain('line 4');
  });

  it('can be listed alone', async () => {
    const then = (frame) => frame.select('_corrupt_record').na.drop();
    expect(valuesOf(await read(content, { schema, then })).flat()).to.eql(
      [2, 3, 4, 6].map((at) => LINES[at]),
    );
  });

  it('spoil only their own element of an array', async () => {
    const result = await read('[\n{"a": 1},\n{"a": 2,\n "b": ["}" 1]},\nnull,\n{"a": 3}\n]', {
      schema,
    });
    expect(valuesOf(result)).to.eql([
      [1, null, null],
      [null, null, '{"a": 2,\n "b": ["}" 1]}'],
      [null, null, 'null'],
      [3, null, null],
    ]);
    expect(result.warnings[0]).to.contain('Damaged rows: 2. The first: FILE, line 3');
  });

  it('include the lines around an indented document', async () => {
    const result = await read('// exported today\n[\n  {\n    "a": 1\n  }\n]\nDone.', { schema });
    expect(valuesOf(result)).to.eql([
      [null, null, '// exported today'],
      [1, null, null],
      [null, null, 'Done.'],
    ]);
  });

  it('include an array that is never closed', async () => {
    for (const rest of ['', '{"a": 2']) {
      const result = await read(`[\n{"a": 1},\n${rest}`, { schema });
      expect(valuesOf(result)).to.eql([
        [1, null, null],
        [null, null, rest],
      ]);
      expect(result.warnings[0]).to.contain('FILE, line 3');
    }
  });

  it('are placed right, deep in a long array', async () => {
    const sound = `{"a": 1, "b": "${'é'.repeat(500)}"},\n`.repeat(1500);
    const then = (frame) => frame.selectExpr('sum(a) AS total');
    const { rows, warnings } = await read(`[\n${sound}{"a": x},\n${sound}{"a": 1}]`, {
      schema,
      then,
    });
    expect(rows).to.eql([{ total: 3001n }]);
    expect(warnings[0]).to.contain('Damaged rows: 1. The first: FILE, line 1502');
  });
});
