import { tableFromArrays } from 'apache-arrow';
import { expect } from 'chai';
import { udf } from '../../lib';
import { failureOf } from '../support/answers';
import { itGives, itRefuses, tables } from '../support/frames';

describe('JavaScript functions @in-process', () => {
  const initial = (name) => name?.[0] ?? 'none';

  itGives(
    'see nulls, and return strings by default',
    ({ people }) => people.select(udf(initial)('name')).limit(2),
    'initial(name):string',
    [['a'], ['none']],
  );
  itGives(
    'return nested values',
    ({ tags }) =>
      tags
        .select(
          udf((id, tag) => ({ id, all: [tag] }), 'id BIGINT, all ARRAY<STRING>')('id', 'tag').alias(
            's',
          ),
        )
        .limit(1),
    's:struct<id:bigint,all:array<string>>',
    [[{ id: 1, all: ['x'] }]],
  );
  itGives(
    'are called from SQL once registered',
    ({ spark }) => {
      spark.udf.register('twice', (n) => 2 * n, 'int');
      return spark.sql('SELECT twice(21)');
    },
    'twice(21):int',
    [[42]],
  );
  itRefuses(
    'must return their type',
    ({ tags }) => tags.select(udf((tag) => tag, 'int')('tag')),
    'FIELD_DATA_TYPE_UNACCEPTABLE',
  );
  itRefuses(
    'must not be async',
    ({ tags }) => tags.select(udf(async (tag) => tag)('tag')),
    'FIELD_DATA_TYPE_UNACCEPTABLE',
    'promise',
  );

  it('fail with their own error as the cause', async () => {
    const cause = new RangeError('mine');
    const failing = udf(() => {
      throw cause;
    });
    const error = await failureOf(() => tables().tags.select(failing('id')).collect());
    expect(error).to.include({ errorClass: 'FAILED_EXECUTE_UDF', cause });
    expect(error.message).to.contain(cause.stack);
  });

  describe('over Arrow batches', () => {
    async function* doubling(batches) {
      for await (const batch of batches) {
        const id = batch.getChild('id').toArray();
        yield tableFromArrays({ twice: id.map((each) => 2 * each), id });
      }
    }

    itGives(
      'have their columns matched by name',
      ({ tags }) => tags.mapInArrow(doubling, 'id INT, twice BIGINT'),
      'id:int,twice:bigint',
      [
        [1, 2],
        [1, 2],
        [3, 6],
      ],
    );
    itRefuses(
      'must give the declared columns',
      ({ tags }) => tags.mapInArrow(doubling, 'id INT, other INT'),
      'RESULT_COLUMN_NAMES_MISMATCH',
    );
    itRefuses(
      'must give Arrow data',
      ({ tags }) => tags.mapInArrow(() => [[1]], 'id INT'),
      'UDF_RETURN_TYPE',
    );
    itRefuses(
      'may throw',
      ({ tags }) => tags.mapInArrow(() => JSON.parse('{'), 'id INT'),
      'FAILED_EXECUTE_UDF',
      'SyntaxError',
    );
  });

  itGives(
    'see each group once, with its key',
    ({ spark }) =>
      spark
        .range(100_000)
        .selectExpr('nullif(id % 3, 0) AS k', 'id')
        .groupBy('k')
        .applyInArrow(
          ([key], group) =>
            tableFromArrays({
              label: [`${key} ${group.schema.names}`],
              rows: Int32Array.of(group.numRows),
            }),
          'label STRING, rows INT',
        )
        .orderBy('label'),
    'label:string,rows:int',
    [
      ['1 k,id', 33333],
      ['2 k,id', 33333],
      ['null k,id', 33334],
    ],
  );
});
