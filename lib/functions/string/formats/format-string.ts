import { AnalysisException } from '../../../errors/spark-error';
import { STRING, type SqlType } from '../../../types/sql-type';
import type { Value } from '../../../types/value';
import type { ScalarFunction } from '../../definition';
import { ANY, signature } from '../../signature';
import { remembering } from '../remember';
import { joinWithinLimit } from '../size-limit';
import { printValue } from './print-value';
import { badSpecifier, parseFormat, type Specifier } from './specifier';

const partsOf = remembering(parseFormat);

function print(specifier: Specifier, values: readonly Value[], types: readonly SqlType[]): string {
  const { argument, conversion, flags, width, upperCase } = specifier;
  if (conversion === 'n') return '\n';
  if (conversion !== '%' && !types[argument]) throw badSpecifier(specifier.text, 'has no argument');
  const printed =
    conversion === '%' ? '%' : printValue(values[argument], types[argument], specifier);
  const text = upperCase ? printed.toUpperCase() : printed;
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

export const formatStringFunctions: readonly ScalarFunction[] = [
  {
    name: 'format_string',
    aliases: ['printf'],
    docs: {
      usage: 'format_string(strfmt, ...objs)',
      summary: "Fills in a format of Java's `Formatter`: `%s %d %f %e %g %x %o %c %b`.",
      example: ["format_string('%s costs %,.2f', 'tea', 1250d)", 'tea costs 1,250.00'],
    },
    resolve(written, context) {
      const { args, type } = signature([STRING], STRING, { rest: ANY })(written, context);
      const [format] = args;
      if (format.kind === 'literal' && String(format.value).includes('%0$')) {
        const message = 'A format counts its arguments from 1: write %1$ in place of %0$.';
        throw new AnalysisException('INVALID_PARAMETER_VALUE.ZERO_INDEX', message);
      }
      return { args, type, nullable: format.nullable };
    },
    takesNulls: true,
    evaluate({ args }) {
      const types = args.slice(1).map(({ type }) => type);
      return (format: string | null, ...values: Value[]) =>
        format &&
        joinWithinLimit(
          partsOf(format).map((part) =>
            typeof part === 'string' ? part : print(part, values, types),
          ),
        );
    },
  },
];
