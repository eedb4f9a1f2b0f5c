import { isNested, STRING, typeSql } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { optionsArgument, optionsOf } from '../records/arguments';
import { checkArity, mismatch } from '../signature';
import { jsonWriter } from './writer';

export const toJson: ScalarFunction = {
  name: 'to_json',
  docs: {
    usage: 'to_json(value[, options])',
    summary: 'Writes a struct, an array or a map as JSON. Fields that are NULL are left out.',
    example: ["to_json(named_struct('id', 7, 'tags', array('new')))", '{"id":7,"tags":["new"]}'],
  },
  resolve(written, context) {
    checkArity(written, context, 1, 2);
    const options = optionsArgument(written, 1, context);
    const { type } = written[0];
    if (!isNested(type) && type.kind !== 'void') {
      const why = `writes a struct, an array or a map, but was given ${typeSql(type)}`;
      throw mismatch(context, 'INVALID_JSON_SCHEMA', why);
    }
    return { args: [written[0]], type: STRING, nullable: true, options };
  },
  evaluate: (call) => jsonWriter(call.args[0].type, optionsOf(call)),
};
