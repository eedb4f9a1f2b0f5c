import { SparkError } from '../../errors/spark-error';
import { flag } from '../../plan/settings';
import { arrayType, INT, STRING } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { copyBytes } from '../../wasm/bytes';
import { i32, i64 } from '../../wasm/instructions';
import type { Bytes } from '../../wasm/operand';
import type { ScalarFunction } from '../definition';
import type { RowCode } from '../emitter';
import { checkArity, oneOf, signature } from '../signature';
import { binaryIfAll } from './arguments';
import { joinWithinLimit, MAX_RESULT_LENGTH, tooLong } from './size-limit';

function concatenate(code: RowCode, ...parts: Bytes[]): Bytes {
  const total = code.let(i64.const(0), 'total');
  for (const part of parts) code.set(total, i64.add(total, i64.extend_i32_u(part.length)));
  code.failIf(i64.gt_u(total, MAX_RESULT_LENGTH), (...values: (string | Uint8Array)[]) =>
    tooLong(values.reduce((sum, value) => sum + Buffer.byteLength(value), 0)),
  );
  const length = code.let(i32.wrap_i64(total), 'length');
  const start = code.allocate(length);
  const end = code.let(start, 'end');
  for (const part of parts) {
    copyBytes(code, end, part);
    code.advance(end, part.length);
  }
  return { start, length };
}

const resolveJoin = signature([STRING], STRING, { rest: oneOf(STRING, arrayType(STRING)) });

export const concatFunctions: readonly ScalarFunction[] = [
  {
    name: 'concat_bytes',
    resolve(args, context) {
      const type = binaryIfAll(args);
      return signature([], type, { rest: type })(args, context);
    },
    emit: () => concatenate,
  },
  {
    name: 'concat_ws',
    docs: {
      usage: 'concat_ws(sep, ...strs)',
      summary: 'Joins strings and arrays of strings with `sep`, leaving out NULLs.',
      example: ["concat_ws('-', 'a', NULL, array('b', 'c'))", 'a-b-c'],
    },
    resolve(written, context) {
      const { args, type } = resolveJoin(written, context);
      return { args, type, nullable: args[0].nullable };
    },
    takesNulls: true,
    evaluate:
      () =>
      (separator: string | null, ...parts: (string | null | (string | null)[])[]) => {
        const present = parts.flat().filter((part) => part !== null);
        return separator === null ? null : joinWithinLimit(present, separator);
      },
  },
  {
    name: 'elt',
    docs: {
      usage: 'elt(n, ...inputs)',
      summary: 'The `n`th input, from 1. Past the ends it fails, or without ANSI gives NULL.',
      example: ["elt(2, 'red', 'green')", 'green'],
    },
    resolve(args, context) {
      checkArity(args, context, 2, Infinity);
      const asString = flag(context.settings, 'spark.sql.function.eltOutputAsString', false);
      const type = asString ? STRING : binaryIfAll(args.slice(1));
      return signature([INT], type, { rest: type, nullable: true })(args, context);
    },
    takesNulls: true,
    evaluate:
      ({ settings }) =>
      (index: number | null, ...inputs: Value[]) => {
        if (index === null) return null;
        if (!settings.ansi || (index >= 1 && index <= inputs.length)) {
          return inputs[index - 1] ?? null;
        }
        throw new SparkError(
          'INVALID_ARRAY_INDEX',
          `\`elt\` has no input ${index}. Give an index from 1 to ${inputs.length}.`,
        );
      },
  },
];
