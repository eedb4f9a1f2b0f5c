import { SparkError } from '../../errors/spark-error';
import type { Settings } from '../../plan/settings';
import { zeroIndex } from '../array/edit';
import { mayLackElement, pickElement } from '../array/item';
import { overVectors } from '../array/over-vectors';
import { arrayTypeOf, mapTypeOf, matchKey, POSITION } from '../array/parameters';
import type { Documentation, ScalarFunction } from '../definition';
import { lookUp } from '../map/lookup';
import { checkArity, checkOrderable, coerce, typeClass } from '../signature';

const ARRAY_OR_MAP = typeClass('an array or a map', ({ kind }) => kind === 'array');

function place(position: number, size: number, strict: boolean): number {
  if (position === 0) throw zeroIndex();
  if (Math.abs(position) <= size) return position > 0 ? position - 1 : size + position;
  if (!strict) return -1;
  throw new SparkError(
    'INVALID_ARRAY_INDEX_IN_ELEMENT_AT',
    `An array of ${size} element(s) has no position ${position}. Use \`try_element_at\` to have NULL instead.`,
  );
}

function elementAt(
  name: string,
  isStrict: (settings: Settings) => boolean,
  docs: Documentation,
): ScalarFunction {
  return {
    name,
    docs,
    resolve(written, context) {
      checkArity(written, context, 2);
      if (written[0].type.kind === 'map') {
        const args = matchKey(written, context);
        checkOrderable(args[1].type, context);
        return { args, type: mapTypeOf(args[0]).value, nullable: true };
      }
      const array = coerce(written, 0, ARRAY_OR_MAP, context);
      const position = coerce(written, 1, POSITION, context);
      const nullable = mayLackElement(array, position, isStrict(context.settings), 1);
      return { args: [array, position], type: arrayTypeOf(array).element, nullable };
    },
    vectorize: overVectors((args, { settings }) => {
      if (args[0].type.kind === 'map') return lookUp(args);
      const strict = isStrict(settings);
      return pickElement(args, (position, size) => place(position, size, strict));
    }),
  };
}

export const elementAtFunctions: readonly ScalarFunction[] = [
  elementAt('element_at', ({ ansi }) => ansi, {
    usage: 'element_at(collection, positionOrKey)',
    summary:
      "An array's element at a position from 1, or back from -1, or a map's value for a key.",
    example: ['element_at(array(4, 7, 9), -1)', '9'],
  }),
  elementAt('try_element_at', () => false, {
    usage: 'try_element_at(collection, positionOrKey)',
    summary: 'Like `element_at`, but NULL for a position past the end of the array.',
    example: ['try_element_at(array(4, 7), 3)', 'NULL'],
  }),
];
