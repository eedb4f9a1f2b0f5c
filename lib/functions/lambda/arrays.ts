// Arrays changed element by element.
import { arrayType } from '../../types/sql-type';
import { reader } from '../../vector/read';
import { keepElements, listsOf } from '../array/elements';
import { TYPED_ARRAY } from '../array/parameters';
import type { ScalarFunction } from '../definition';
import { checkArity } from '../signature';
import { overElements } from './apply';
import { bind, CONDITION, elementAndIndex, membersOf, valueArgument } from './binding';

export const keepPassing = overElements((elements, results, { type }) => {
  const read = reader(results);
  return listsOf(
    type,
    keepElements(elements, (at) => read(at) === true),
  );
});

const collectResults = overElements((elements, results, { type }) =>
  listsOf(type, { ...elements, columns: [results] }),
);

export const arrayLambdas: readonly ScalarFunction[] = [
  {
    name: 'transform',
    docs: {
      usage: 'transform(array, (element[, index]) -> value)',
      summary: "An array of the lambda's result for each element.",
      example: ['transform(array(4, 7), (x, i) -> x * 10 + i)', '[40, 71]'],
    },
    resolve(written, context) {
      checkArity(written, context, 2);
      const array = valueArgument(written, 0, TYPED_ARRAY, context);
      const lambda = bind(1, elementAndIndex(array, written[1]), context);
      const type = arrayType(lambda.type, lambda.nullable);
      return { args: [array, lambda], type, nullable: array.nullable };
    },
    vectorize: collectResults,
  },
  {
    name: 'filter',
    docs: {
      usage: 'filter(array, (element[, index]) -> condition)',
      summary: 'The elements for which the lambda is true.',
      example: ['filter(array(4, 7, 9), x -> x > 5)', '[7, 9]'],
    },
    resolve(written, context) {
      checkArity(written, context, 2);
      const array = valueArgument(written, 0, TYPED_ARRAY, context);
      const lambda = bind(1, elementAndIndex(array, written[1]), context, CONDITION);
      return { args: [array, lambda], type: array.type, nullable: array.nullable };
    },
    vectorize: keepPassing,
  },
  {
    name: 'zip_with',
    docs: {
      usage: 'zip_with(left, right, (leftElement, rightElement) -> value)',
      summary: 'Combines two arrays element by element. The shorter is padded with NULLs.',
      example: ['zip_with(array(4, 7), array(10), (a, b) -> a + b)', '[14, NULL]'],
    },
    resolve(written, context) {
      checkArity(written, context, 3);
      const arrays = [0, 1].map((index) => valueArgument(written, index, TYPED_ARRAY, context));
      const padded = arrays.flatMap(membersOf).map(({ type }) => ({ type, nullable: true }));
      const lambda = bind(2, padded, context);
      const nullable = arrays.some((array) => array.nullable);
      return { args: [...arrays, lambda], type: arrayType(lambda.type, lambda.nullable), nullable };
    },
    vectorize: collectResults,
  },
];
