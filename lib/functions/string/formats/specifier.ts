// The format strings of Java's Formatter, such as '%-8s %,10.2f'.
import { notImplemented, SparkError } from '../../../errors/spark-error';
import { excerpt } from '../characters';
import { checkLength } from '../size-limit';

export interface Specifier {
  readonly text: string;
  /** Which argument it prints, from 0. */
  readonly argument: number;
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** In lower case. */
  readonly conversion: string;
  readonly upperCase: boolean;
}

/** The flags that each conversion takes. */
const FLAGS: Readonly<Record<string, string>> = {
  '%': '-',
  n: '',
  b: '-<',
  s: '-<',
  c: '-<',
  d: '-+ 0,(<',
  o: '-#0<',
  x: '-#0<',
  e: '-#+ 0(<',
  f: '-#+ 0,(<',
  g: '-+ 0,(<',
};

export function badSpecifier(text: string, why: string): SparkError {
  return new SparkError(
    'INVALID_PARAMETER_VALUE.PATTERN',
    `${excerpt(text)} in the format ${why}.`,
  );
}

function checkSpecifier({ text, flags, width, precision, conversion, upperCase }: Specifier): void {
  if (/[aht]/.test(conversion)) throw notImplemented(`the format specifier ${excerpt(text)}`);
  const allowed = FLAGS[conversion];
  if (allowed === undefined || (upperCase && /[dofn]/.test(conversion))) {
    throw badSpecifier(text, 'is no conversion. Write %% for a percent sign');
  }
  const clash = /(.).*\1|\+.* | .*\+|-.*0|0.*-/.test(flags) || (!width && /[-0]/.test(flags));
  if (clash || [...flags].some((flag) => !allowed.includes(flag))) {
    throw badSpecifier(text, 'has flags that do not go with it, or that need a width');
  }
  if ((precision !== undefined && !/[bsefg]/.test(conversion)) || (width && conversion === 'n')) {
    throw badSpecifier(text, 'takes no such width or precision');
  }
  checkLength(width);
}

export function parseFormat(format: string): (string | Specifier)[] {
  let [next, previous] = [0, -1];
  const tokens = format.matchAll(/%(?:(\d+)\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?([^]?)|[^%]+/g);
  return Array.from(tokens, ([text, position, flags, width, precision, letter]) => {
    if (letter === undefined) return text;
    if (/[^%n]/.test(letter) && !flags.includes('<')) {
      previous = position === undefined ? next++ : Number(position) - 1;
    }
    const conversion = letter.toLowerCase();
    const specifier = {
      text,
      argument: previous,
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      upperCase: letter !== conversion,
    };
    checkSpecifier(specifier);
    return specifier;
  });
}
