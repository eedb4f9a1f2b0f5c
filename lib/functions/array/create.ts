import type { Expression } from '../../plan/expression';
import { flag, type Settings } from '../../plan/settings';
import { commonType } from '../../types/coercion';
import { arrayType, STRING, VOID, type ArrayType, type SqlType } from '../../types/sql-type';
import { concatVectors } from '../../vector/concat';
import { gather } from '../../vector/gather';
import { allocateInt32 } from '../../vector/memory';
import { flatVector, type FlatVector, type Vector } from '../../vector/vector';
import type { ScalarFunction } from '../definition';
import { unify } from '../signature';
import { overVectors } from './over-vectors';
import { checkBatchElements } from './size-limit';

/** The type of a collection's members, which have been unified. */
export function memberType(members: readonly Expression[], settings: Settings): SqlType {
  if (members.length === 0) {
    const legacy = flag(settings, 'spark.sql.legacy.createEmptyCollectionUsingStringType', false);
    return legacy ? STRING : VOID;
  }
  const types = members.map(({ type }) => type);
  return commonType(types, settings) ?? types[0];
}

/** An array for each of `length` rows, of that row's value in each of `columns`. */
function arraysOf(type: ArrayType, columns: readonly Vector[], length: number): FlatVector {
  const size = columns.length;
  checkBatchElements(size * length);
  const offsets = allocateInt32(length + 1);
  const order = allocateInt32(size * length);
  for (let row = 0; row <= length; row++) offsets[row] = row * size;
  for (let row = 0, at = 0; row < length; row++) {
    for (let column = 0; column < size; column++) order[at++] = column * length + row;
  }
  const joined = concatVectors(type.element, columns);
  const elements = size === 1 || length === 1 ? joined : gather(joined, order);
  return flatVector(type, length, { offsets, children: [elements] });
}

export const array: ScalarFunction = {
  name: 'array',
  docs: {
    usage: 'array(expr, ...)',
    summary: 'An array of the arguments, in the type that they all meet in.',
    example: ['array(4, 2.5)', '[4.0, 2.5]'],
  },
  resolve(written, context) {
    const args = unify(written, context);
    const containsNull = args.some(({ nullable }) => nullable);
    const type = arrayType(memberType(args, context.settings), containsNull);
    return { args, type, nullable: false };
  },
  vectorize: overVectors((args, { type }, length) => arraysOf(type as ArrayType, args, length), {
    takesNulls: true,
  }),
};
