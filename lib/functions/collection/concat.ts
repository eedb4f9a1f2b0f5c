// The functions that treat strings, binary values and arrays alike as sequences.
import { flag } from '../../plan/settings';
import { commonType } from '../../types/coercion';
import { BINARY, isNested, STRING } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { joinArrays } from '../array/combine';
import { clash, TYPED_ARRAY } from '../array/parameters';
import type { ScalarFunction } from '../definition';
import { coerce, exactly, oneOf, signature } from '../signature';
import { binaryIfAll } from '../string/arguments';

const PART = oneOf(STRING, TYPED_ARRAY);

export const concat: ScalarFunction = {
  name: 'concat',
  docs: {
    usage: 'concat(part, ...)',
    summary: 'Strings, binary values or arrays joined end to end, or NULL if one of them is NULL.',
    example: ['concat(array(4), array(7, 9))', '[4, 7, 9]'],
  },
  resolve(written, context) {
    const types = written.map(({ type }) => type);
    if (!types.some(isNested)) {
      const asString = flag(context.settings, 'spark.sql.function.concatBinaryAsString', false);
      const type = asString ? STRING : binaryIfAll(written);
      return signature([], type, { rest: type })(written, context);
    }
    written.forEach((_, index) => coerce(written, index, PART, context));
    const type = types.every(({ kind }) => kind === 'array') && commonType(types, context.settings);
    if (!type) throw clash('DATA_DIFF_TYPES', written, context);
    return { args: written.map((arg) => context.cast(arg, type)), type };
  },
  rewrite: ({ args, type }, build) =>
    type.kind === 'array' ? undefined : build.call('concat_bytes', ...args),
  evaluate:
    () =>
    (...arrays: Value[][]) =>
      joinArrays(arrays),
};

export const reverse: ScalarFunction = {
  name: 'reverse',
  docs: {
    usage: 'reverse(value)',
    summary: 'The characters of a string, the bytes of a binary value or an array, backwards.',
    example: ['reverse(array(4, 7, 9))', '[9, 7, 4]'],
  },
  resolve: signature([oneOf(STRING, exactly(BINARY), TYPED_ARRAY)], (type) => type),
  rewrite: ({ args, type }, build) =>
    type.kind === 'array' ? undefined : build.call('reverse_string', ...args),
  evaluate: () => (elements: readonly Value[]) => elements.toReversed(),
};
