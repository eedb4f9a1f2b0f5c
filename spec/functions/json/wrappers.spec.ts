import { expect } from 'chai';
import {
  col,
  from_json,
  get_json_object,
  json_tuple,
  LongType,
  schema_of_json,
  StructType,
  to_json,
} from '../../../lib';
import { failureOf, session } from '../../support/answers';

describe('the JSON functions in the API', () => {
  const texts = (...all) => session().createDataFrame({ text: all });

  it('take a schema as DDL, as a type or as a Column, and options as an object', async () => {
    const schemas = [
      'id BIGINT',
      new StructType().add('id', new LongType()),
      schema_of_json('{"id": 1}'),
    ];
    const parsed = schemas.map((schema, at) =>
      from_json('text', schema, { allowComments: true }).alias(`c${at}`),
    );
    const [row] = await texts('{"id": /* one */ 1}').select(parsed).collect();
    expect(Object.values(row)).to.eql(schemas.map(() => ({ id: 1n })));
  });

  it('take paths and names as text', async () => {
    const frame = texts('{"a": {"b": 1}}');
    expect(
      await frame
        .select(get_json_object('text', '$.a.b').alias('b'), json_tuple('text', 'a'))
        .collect(),
    ).to.eql([{ b: '1', c0: '{"b":1}' }]);
  });

  it('write rows', async () => {
    const frame = texts('oak').select(from_json('text', 'a INT').alias('parsed'));
    expect(
      await frame
        .select(to_json(col('parsed'), { ignoreNullFields: false }).alias('out'))
        .collect(),
    ).to.eql([{ out: '{"a":null}' }]);
    expect(await texts('oak').toJSON().collect()).to.eql([{ value: '{"text":"oak"}' }]);
  });

  it('count a text that is nested too deep as malformed @in-process', async () => {
    const frame = texts(`{"a": ${'['.repeat(1e5)}${']'.repeat(1e5)}}`);
    expect(await frame.select(get_json_object('text', '$.a').alias('a')).collect()).to.eql([
      { a: null },
    ]);
    const strict = frame.select(from_json('text', 'a STRING', { mode: 'FAILFAST' }));
    expect((await failureOf(() => strict.collect())).message).to.contain('nested over 1000 deep');
  });
});
