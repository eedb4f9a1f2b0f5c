import { tableFromArrays } from 'apache-arrow';
import { expect } from 'chai';
import * as fc from 'fast-check';
import { session } from '../../support/answers';
import { itGives, itRefuses } from '../../support/frames';

const from =
  (data, schema?) =>
  ({ spark }) =>
    spark.createDataFrame(data, schema);

describe('createDataFrame', () => {
  const repeating = (...values) =>
    Array.from({ length: 300 }, (_, at) => [values[at % values.length]]);
  for (const values of [
    ['a', '', null],
    ['a', 'é'],
  ]) {
    itGives(
      `keeps the repeated strings ${JSON.stringify(values)}`,
      from(repeating(...values), ['s']),
      's:string',
      repeating(...values),
    );
  }
  itRefuses(
    'finds a NULL among repeated strings',
    from(repeating('a', null), 's STRING NOT NULL'),
    'FIELD_NOT_NULLABLE',
  );
  itGives(
    'reads every row and every key',
    from([{ a: 1, none: null }, { b: 'x', a: 2 ** 40 }, { c: undefined }]),
    'a:bigint,none:void,b:string,c:void',
    [
      [1, null, null, null],
      [2 ** 40, null, 'x', null],
      [null, null, null, null],
    ],
  );
  itGives(
    'widens numbers inside nested values',
    from([{ s: { a: [1] } }, { s: { a: [0.5], m: new Map([['k', 1n]]) } }]),
    's:struct<a:array<double>,m:map<string,bigint>>',
    [[{ a: [1], m: null }], [{ a: [0.5], m: new Map([['k', 1]]) }]],
  );
  itGives(
    'numbers the columns of arrays that are not named',
    from([[1, 'x']], ['id']),
    'id:int,_2:string',
    [[1, 'x']],
  );
  itGives('picks keys by name', from([{ a: 1, b: 'x' }], ['b', 'a']), 'b:string,a:int', [['x', 1]]);
  itGives('takes bare values under a lone type', from([1, null], 'bigint'), 'value:bigint', [
    [1],
    [null],
  ]);
  itGives('takes no rows under a schema', from([], 'a INT'), 'a:int', []);
  itGives(
    'takes columns, widening unsigned ones',
    from({
      a: Int8Array.of(-1),
      b: Uint32Array.of(2 ** 32 - 1),
      c: BigUint64Array.of(2n ** 64n - 1n),
      d: ['x'],
    }),
    'a:tinyint,b:bigint,c:decimal(20,0),d:string',
    [[-1, 2 ** 32 - 1, '18446744073709551615', 'x']],
  );
  itGives(
    'fits Arrow data to a schema',
    from(tableFromArrays({ a: Int32Array.of(1), b: ['x'] }), 'id BIGINT, name STRING'),
    'id:bigint,name:string',
    [[1, 'x']],
  );
  itGives(
    'reads the types that travel as text',
    from(
      [['1.005', 2.5, '2024-01-31', '1-2']],
      'a DECIMAL(3,2), b DECIMAL(2,1), c DATE, d INTERVAL YEAR TO MONTH',
    ),
    'a:decimal(3,2),b:decimal(2,1),c:date,d:interval year to month',
    [['1.01', '2.5', new Date('2024-01-31'), "INTERVAL '1-2' YEAR TO MONTH"]],
  );

  for (const [value, type] of [
    [128, 'TINYINT'],
    [0.5, 'INT'],
    [2 ** 53, 'BIGINT'],
    [2n ** 63n, 'BIGINT'],
    [2n ** 53n + 1n, 'DOUBLE'],
    [1e39, 'FLOAT'],
    [100, 'DECIMAL(2,0)'],
    [1, 'STRING'],
    [new Date(1), 'DATE'],
    [new Date(NaN), 'TIMESTAMP'],
    [['x'], 'ARRAY<INT>'],
  ]) {
    itRefuses(
      `refuses ${value} as ${type}`,
      from([[null], [value]], `v ${type}`),
      'FIELD_DATA_TYPE_UNACCEPTABLE',
      'index 1',
      '`v`',
    );
  }

  const loop = {};
  loop.self = loop;
  itRefuses(
    'refuses null where it is not allowed',
    from([{ a: 1 }, {}], 'a INT NOT NULL'),
    'FIELD_NOT_NULLABLE',
    'index 1',
  );
  itRefuses(
    'refuses a column of mixed kinds',
    from([{ a: 1 }, { a: 'x' }]),
    'CANNOT_MERGE_TYPE',
    'index 1',
    '`a`',
  );
  itRefuses('refuses a value that holds itself', from([loop]), 'CANNOT_INFER_SCHEMA_FOR_TYPE');
  itRefuses(
    'refuses rows of different lengths',
    from([[1, 2], [3]]),
    'AXIS_LENGTH_MISMATCH',
    'index 1',
  );
  itRefuses(
    'refuses columns of different lengths',
    from({ a: [1], b: [] }),
    'AXIS_LENGTH_MISMATCH',
    '`b`',
  );
  itRefuses('refuses to infer from nothing', from([]), 'CANNOT_INFER_EMPTY_SCHEMA');

  it('does not copy a typed array', async () => {
    const values = Float64Array.of(1, 2);
    const frame = session().createDataFrame({ values });
    values[0] = 7;
    expect(await frame.first()).to.eql({ values: 7 });
  });

  it('gives back what it was given', async () => {
    const columns = {
      'b BOOLEAN': fc.boolean(),
      'i INT': fc.integer(),
      'l BIGINT': fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      'd DOUBLE': fc.double(),
      'a STRING': fc.string(),
      'u STRING': fc.string({ unit: 'grapheme' }),
      'y BINARY': fc.uint8Array(),
      't TIMESTAMP': fc.date({ noInvalidDate: true }),
      'n ARRAY<INT>': fc.array(fc.option(fc.integer())),
    };
    const shape = Object.entries(columns).map(([ddl, values]) => [ddl[0], fc.option(values)]);
    const row = fc.record(Object.fromEntries(shape), { noNullPrototype: true });
    const trip = fc.asyncProperty(
      fc.array(row, { maxLength: 20 }),
      fc.constantFrom(1, 40),
      async (some, copies) => {
        const rows = Array(copies).fill(some).flat();
        expect(await session().createDataFrame(rows, Object.keys(columns).join()).collect()).to.eql(
          rows,
        );
      },
    );
    await fc.assert(trip, { seed: 1, numRuns: 20 });
  });

  it('widens and adds columns for what only the last row holds', async () => {
    const rows = [...Array(70_000).fill({ n: 1, s: null }), { n: 0.5, s: 'x', late: true }];
    const frame = session().createDataFrame(rows);
    expect(await frame.first()).to.eql({ n: 1, s: null, late: null });
    expect(await frame.tail(1)).to.eql(rows.slice(-1));
  });

  it('keeps safe integers exact across batches', async () => {
    const numbers = Array.from(
      { length: 70_000 },
      (_, index) => (index - 35_000) * 257_000_000_011,
    );
    const rows = await session().createDataFrame({ n: numbers }).collect({ bigint: 'number' });
    expect(rows.map(({ n }) => n)).to.eql(numbers);
  });
});
