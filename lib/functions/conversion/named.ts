// The functions that are named for the type that they cast to.
import { decimalType, typeSql, type SimpleType, type SqlType } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { checkArity } from '../signature';
import { checkCast } from './rules';

function namedCast(
  target: SimpleType['kind'] | SqlType,
  given: string,
  result: string,
): ScalarFunction {
  const type = typeof target === 'string' ? { kind: target } : target;
  const name = type.kind;
  return {
    name,
    docs: {
      usage: `${name}(expr)`,
      summary: `The value cast to ${typeSql(type)}. In SQL only: a Column has \`cast\`.`,
      example: [`${name}(${given})`, result],
    },
    resolve(args, context) {
      checkArity(args, context, 1);
      checkCast(args[0].type, type, 'cast', context.settings);
      return { args: [context.cast(args[0], type)], type };
    },
    display: ([value]) => value,
    rewrite: ({ args }) => args[0],
  };
}

export const namedCasts = [
  namedCast('boolean', "'yes'", 'true'),
  namedCast('tinyint', "'12'", '12'),
  namedCast('smallint', "'1200'", '1200'),
  namedCast('int', '7.9', '7'),
  namedCast('bigint', '3e10', '30000000000'),
  namedCast('float', "'0.25'", '0.25'),
  namedCast('double', '12', '12.0'),
  namedCast(decimalType(10, 0), '7.5', '8'),
  namedCast('date', "'2031-4-9'", '2031-04-09'),
  namedCast('timestamp', "'2031-04-09 8:30'", '2031-04-09 08:30:00'),
  namedCast('binary', "'ok'", '[6F 6B]'),
  namedCast('string', 'array(4, 2)', '[4, 2]'),
];
