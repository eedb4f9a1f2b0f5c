import { commonType } from '../../types/coercion';
import { comparator } from '../../types/ordering';
import { typeSql } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { i32 } from '../../wasm/instructions';
import { mapParts, type Nullable } from '../../wasm/operand';
import type { Documentation, ScalarFunction } from '../definition';
import { relate } from '../predicate/order';
import { checkArity, checkOrderable, mismatch } from '../signature';

function extreme(name: 'greatest' | 'least', docs: Documentation): ScalarFunction {
  const rising = <T>(best: T, next: T): [T, T] => (name === 'least' ? [next, best] : [best, next]);
  return {
    name,
    docs,
    resolve(args, context) {
      checkArity(args, context, 2, Infinity);
      const types = args.map(({ type }) => type);
      const type = commonType(types, { ansi: context.settings.ansi, strings: false });
      if (!type) {
        const why = `needs values of one type, but was given ${types.map(typeSql).join(', ')}`;
        throw mismatch(context, 'DATA_DIFF_TYPES', why);
      }
      checkOrderable(type, context);
      const nullable = args.every((arg) => arg.nullable);
      return { args: args.map((arg) => context.cast(arg, type)), type, nullable };
    },
    emitBranches:
      () =>
      (code, first, ...rest) =>
        rest.reduce((best: Nullable, arg) => {
          const next = arg();
          const [known, given] = [best.valid ?? i32.const(1), next.valid ?? i32.const(1)];
          const beats = code.choose(
            i32.and(known, given),
            () => ({ value: relate(code, 'lt', ...rising(best.value, next.value)) }),
            () => ({ value: given }),
          );
          const { value } = code.choose(
            beats.value as typeof given,
            () => next,
            () => best,
          );
          const valid = best.valid && next.valid && code.let(i32.or(known, given));
          return { value: mapParts(value, (part) => code.let(part)), valid };
        }, first()),
    takesNulls: true,
    evaluate({ type }) {
      const compare = comparator(type);
      return (...values: Value[]) =>
        values.reduce((best, next) =>
          next !== null && (best === null || compare(...rising(best, next)) < 0) ? next : best,
        );
    },
  };
}

export const extremes: readonly ScalarFunction[] = [
  extreme('greatest', {
    usage: 'greatest(a, b, ...)',
    summary: 'The largest of the arguments that are not NULL.',
    example: ['greatest(3, NULL, 8)', '8'],
  }),
  extreme('least', {
    usage: 'least(a, b, ...)',
    summary: 'The smallest of the arguments that are not NULL.',
    example: ['least(3, NULL, 8)', '3'],
  }),
];
