import { AnalysisException, SparkError } from '../../../errors/spark-error';
import type { Call, Expression } from '../../../plan/expression';
import { decimalFormOf } from '../../../types/coercion';
import {
  decimalType,
  isDatetime,
  isNanoTimestamp,
  isNumeric,
  MAX_PRECISION,
  STRING,
  type DecimalType,
} from '../../../types/sql-type';
import type { Builder, ResolveContext, Resolver, ScalarFunction } from '../../definition';
import { checkArity, constantArgument, signature, type TypeClass } from '../../signature';
import { excerpt } from '../characters';
import { remembering } from '../remember';
import { parseNumberFormat, type NumberFormat } from './number-format';
import { numberReader } from './read-number';
import { writeNumber } from './write-number';

const AS_DECIMAL: TypeClass = {
  description: 'a number, a date, a timestamp or BINARY',
  admit: (type) =>
    isNumeric(type) || type.kind === 'string' || type.kind === 'void'
      ? decimalFormOf(type)
      : undefined,
};

const formatOf = remembering(parseNumberFormat);
const readerOf = remembering((format) => numberReader(formatOf(format)));

function constantFormat(args: readonly Expression[], context: ResolveContext): NumberFormat | null {
  const format = constantArgument(args, 1, context) as string | null;
  return format === null ? null : formatOf(format);
}

const resolveToNumber: Resolver = (written, context) => {
  const { args } = signature([STRING, STRING], STRING)(written, context);
  const { precision, scale } = constantFormat(args, context) ?? { precision: 10, scale: 0 };
  if (precision > MAX_PRECISION) {
    throw new AnalysisException(
      'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
      `The format has ${precision} digits, but a DECIMAL holds at most ${MAX_PRECISION}.`,
    );
  }
  const nullable = context.name === 'try_to_number' || undefined;
  return { args, type: decimalType(precision, scale), nullable };
};

function toNumber(text: string, format: string): bigint {
  const number = readerOf(format)(text);
  if (number !== null) return number;
  throw new SparkError(
    'INVALID_FORMAT.MISMATCH_INPUT',
    `${excerpt(text)} does not fit the format ${excerpt(format)}. Use try_to_number to get NULL for such values.`,
  );
}

function binaryAsText([bytes, format]: readonly Expression[], build: Builder): Expression {
  const name = build.constant(format);
  if (name === undefined || name === null) {
    const message = 'The format for a BINARY value must be a constant string.';
    throw new AnalysisException('NON_FOLDABLE_ARGUMENT', message);
  }
  const encoding = String(name).toLowerCase();
  if (encoding === 'utf-8') return build.call('decode', bytes, format);
  if (encoding === 'hex' || encoding === 'base64') return build.call(encoding, bytes);
  throw new AnalysisException(
    'INVALID_PARAMETER_VALUE.BINARY_FORMAT',
    `The format for a BINARY value must be 'hex', 'base64' or 'utf-8', not ${excerpt(encoding)}.`,
  );
}

/** The call that `to_char` stands for, and is named after, when its value is not a number. */
function delegate(args: readonly Expression[], build: Builder): Call | undefined {
  if (args[0].type.kind === 'binary') return binaryAsText(args, build) as Call;
  const isTime = isDatetime(args[0].type) || isNanoTimestamp(args[0].type);
  return isTime ? (build.call('date_format', ...args) as Call) : undefined;
}

const delegateName = (call: Call): string | undefined => call.options as string | undefined;

export const numberFormatFunctions: readonly ScalarFunction[] = [
  {
    name: 'to_number',
    docs: {
      usage: 'to_number(str, fmt)',
      summary: 'Reads a DECIMAL in a format made of `0 9 . , D G $ S MI PR`.',
      example: ["to_number('$1,250.5-', '$9,999.99S')", '-1250.50'],
    },
    resolve: resolveToNumber,
    evaluate: () => toNumber,
  },
  {
    name: 'try_to_number',
    docs: {
      usage: 'try_to_number(str, fmt)',
      summary: '`to_number`, with NULL for a string that does not fit the format.',
      example: ["try_to_number('n/a', '999')", 'NULL'],
    },
    resolve: resolveToNumber,
    evaluate: () => (text: string, format: string) => readerOf(format)(text),
  },
  {
    name: 'to_char',
    aliases: ['to_varchar'],
    docs: {
      usage: 'to_char(expr, format)',
      summary:
        "Writes a number in a `to_number` format, a date in a `date_format` pattern, or bytes as 'hex', 'base64' or 'utf-8'.",
      example: ["to_char(1250.5, '$9,999.99')", '$1,250.50'],
    },
    resolve(written, context) {
      checkArity(written, context, 2);
      const other = delegate(written, context);
      if (other) return { ...other, options: other.name };
      const resolution = signature([AS_DECIMAL, STRING], STRING)(written, context);
      constantFormat(resolution.args, context);
      return resolution;
    },
    display(args, call) {
      // Spark keeps the alias only for a BINARY value.
      const keepsAlias = call.name === 'to_varchar' && call.args[0].type.kind === 'binary';
      return `${keepsAlias ? call.name : (delegateName(call) ?? 'to_char')}(${args.join(', ')})`;
    },
    rewrite(call, build) {
      const name = delegateName(call);
      return name === undefined ? undefined : build.call(name, ...call.args);
    },
    evaluate:
      ({ args }) =>
      (unscaled: bigint, format: string) =>
        writeNumber(unscaled, (args[0].type as DecimalType).scale, formatOf(format)),
  },
];
