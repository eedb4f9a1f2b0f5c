// The patterns of Java's DecimalFormat, such as '#,##0.00;(#)', in the US locale.
import { notImplemented, SparkError } from '../../../errors/spark-error';
import { excerpt } from '../characters';

type Affixes = readonly [prefix: string, suffix: string];

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The power of ten that a percent or per mille sign multiplies by. */
  readonly shift: number;
  readonly groupSize: number;
  readonly minWhole: number;
  /** Matters only with an exponent. */
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  readonly alwaysPoint: boolean;
  /** The least digits of the exponent; 0 for none. */
  readonly exponentDigits: number;
}

const AFFIX = "((?:'[^']*'|[^'#0,.;])*)";
const NUMBER = '([#0,.]*)(?:E(0+))?';
const LAYOUT = `^${AFFIX}${NUMBER}${AFFIX}(?:;${AFFIX}${NUMBER}${AFFIX})?$`;
const SYMBOLS: Record<string, string> = { "''": "'", '¤¤': 'USD', '¤': '$' };

function affixText(affix: string): string {
  return affix.replace(
    /''|'((?:[^']|'')*)'|¤¤?/g,
    (token, quoted?: string) => quoted?.replaceAll("''", "'") ?? SYMBOLS[token],
  );
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const match = new RegExp(LAYOUT).exec(pattern);
  if (!match) throw notImplemented(`the number pattern ${excerpt(pattern)}`);
  const [, prefix, number, exponent = '', suffix, minusPrefix, , , minusSuffix] = match;
  const [written, fraction = '', ...extra] = number.split('.');
  const whole = written.replaceAll(',', '');
  const scalings = (prefix + suffix).replace(/'[^']*'|[^%‰]/g, '');
  const inOrder = /^#*0*$/.test(whole) && /^0*#*$/.test(fraction) && !written.endsWith(',');
  if (!inOrder || extra.length > 0 || scalings.length > 1) {
    const message = `${excerpt(pattern)} is not a number pattern. Write one like '#,##0.0#'.`;
    throw new SparkError('INVALID_PARAMETER_VALUE.PATTERN', message);
  }
  const hasPoint = number.includes('.');
  // With a point and no 0 at all, the # next to the point counts as a 0.
  const impliedZero = hasPoint && !number.includes('0');
  const positive = [affixText(prefix), affixText(suffix)] as const;
  const negative = [affixText(minusPrefix ?? ''), affixText(minusSuffix ?? '')] as const;
  const ownNegative = pattern.at(-1) !== ';' && minusPrefix !== undefined;
  return {
    positive,
    negative:
      ownNegative && String(negative) !== String(positive)
        ? negative
        : [`-${positive[0]}`, positive[1]],
    shift: scalings === '%' ? 2 : scalings === '‰' ? 3 : 0,
    groupSize: written.includes(',') ? written.length - 1 - written.lastIndexOf(',') : 0,
    minWhole: impliedZero && whole ? 1 : whole.replaceAll('#', '').length,
    maxWhole: whole.length,
    minFraction: impliedZero && !whole && fraction ? 1 : fraction.replaceAll('#', '').length,
    maxFraction: fraction.length,
    alwaysPoint: hasPoint && (!whole || !fraction),
    exponentDigits: exponent.length,
  };
}
