import { formatDecimal, magnitudeOf } from '../../../types/decimal';
import type { NumberFormat, Sign } from './number-format';

/** A number that has too many digits on either side of the point is written as #s. */
function fitDigits(magnitude: bigint, scale: number, format: NumberFormat): [string, string] {
  const [before, after = ''] = formatDecimal(magnitude, scale).split('.');
  const [whole, fraction] = [before.replace(/^0/, ''), after.replace(/0+$/, '')];
  const width = format.precision - format.scale;
  if (whole.length > width || fraction.length > format.scale) {
    return ['#'.repeat(width), '#'.repeat(format.scale)];
  }
  return [whole.padStart(width), fraction.padEnd(format.scale, '0')];
}

/** An opening sign stays next to what follows it. */
const withSpace = (text: string): string => text.replace(/[-+<]*$/, ' $&');

/** A closing sign stays next to what comes before it. */
const withSign = (text: string, sign: string): string => text.replace(/ *$/, `${sign}$&`);

const withoutLonePoint = (text: string): string => text.replace(/\.(?= |$)/, ' ');

function writeSign(text: string, sign: Sign, negative: boolean): string {
  if (sign === '') return text;
  if (sign === 'MI' && !negative) return `${text} `;
  return withSign(withoutLonePoint(text), negative ? '-' : '+');
}

function writeGroups(start: string, digits: string, groups: readonly string[]): string {
  let text = start;
  let at = 0;
  for (const group of groups) {
    if (at > 0) text = /\d$/.test(text) ? `${text},` : withSpace(text);
    for (const digit of digits.slice(at, (at += group.length))) {
      if (digit !== ' ') text += digit;
      else text = group.startsWith('0') ? `${text}0` : withSpace(text);
    }
  }
  return text;
}

export function writeNumber(unscaled: bigint, scale: number, format: NumberFormat): string {
  const negative = unscaled < 0n;
  const [whole, fraction] = fitDigits(magnitudeOf(unscaled), scale, format);
  let text = writeSign(format.brackets && negative ? '<' : '', format.leadingSign, negative);
  text = writeGroups(format.currency ? `${text}$` : text, whole, format.groups);
  if (format.point) text = `${text.replace(/ $/, '0')}.${fraction}`;
  text = withoutLonePoint(writeSign(text, format.trailingSign, negative));
  if (!format.brackets) return text;
  return negative ? withSign(text, '>') : `${text}  `;
}
