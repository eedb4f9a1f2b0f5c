// `value.name`, which the analyzer turns into an ordinal.
import type { Expression, Literal } from '../../plan/expression';
import { arrayType, type Field, type SqlType, type StructType } from '../../types/sql-type';
import { bitmapBytes } from '../../vector/bitmap';
import type { FlatVector } from '../../vector/vector';
import { overVectors } from '../array/over-vectors';
import { arrayTypeOf } from '../array/parameters';
import { mapStore } from '../array/spans';
import type { ScalarFunction } from '../definition';

function ordinalOf(args: readonly Expression[]): number {
  return (args[1] as Literal).value as number;
}

function chosenField(struct: SqlType, args: readonly Expression[]): Field {
  return (struct as StructType).fields[ordinalOf(args)];
}

/** A field, with a null wherever the struct has one. */
function fieldOf({ validity, children, length }: FlatVector, ordinal: number): FlatVector {
  const child = children[ordinal];
  const own = child.validity;
  if (!validity || !own) return { ...child, length, validity: validity ?? own };
  const both = validity.subarray(0, bitmapBytes(length)).map((bits, at) => bits & own[at]);
  return { ...child, length, validity: both };
}

export const getField: ScalarFunction = {
  name: 'get_field',
  resolve(args) {
    const { type, nullable } = chosenField(args[0].type, args);
    return { args, type, nullable: nullable || args[0].nullable };
  },
  display: ([struct], { args }) => `${struct}.${chosenField(args[0].type, args).name}`,
  vectorize: overVectors(([structs], { args }) =>
    mapStore(structs, (store) => fieldOf(store, ordinalOf(args))),
  ),
};

export const getArrayFields: ScalarFunction = {
  name: 'get_array_fields',
  resolve(args) {
    const { element, containsNull } = arrayTypeOf(args[0]);
    const { type, nullable } = chosenField(element, args);
    return { args, type: arrayType(type, containsNull || nullable) };
  },
  display: ([array], { args }) =>
    `${array}.${chosenField(arrayTypeOf(args[0]).element, args).name}`,
  vectorize: overVectors(([arrays], { args, type }) =>
    mapStore(arrays, (store) => ({
      ...store,
      type,
      children: [fieldOf(store.children[0], ordinalOf(args))],
    })),
  ),
};
