import type { NumberFormat, Sign } from './number-format';

const SPACE = /[^\S\xa0\u2007\u202f\ufeff]/g;
const SIGNS: Record<Sign, string> = { '': '', S: '[-+]?', MI: '-?' };

const DIGIT = /\p{Nd}/u;

/** Java reads the digits of any script. Unicode has each script's in order, from zero. */
function asciiDigit(character: string): string {
  let rank = 0;
  while (DIGIT.test(String.fromCharCode(character.charCodeAt(0) - rank))) rank++;
  return rank > 0 ? String((rank - 1) % 10) : character;
}

/** Runs of digits are paired with those of the format from the right. */
function fitsGroups(whole: string, groups: readonly string[]): boolean {
  const runs = whole ? whole.split(',') : [];
  if (runs.length > groups.length) return false;
  return groups.every((group, index) => {
    const { length } = runs[index + runs.length - groups.length] ?? '';
    return group.startsWith('0') ? length === group.length : length <= group.length;
  });
}

/** Gives the unscaled value of a text, or null if it does not fit. Only digits may have space around them. */
export function numberReader(format: NumberFormat): (text: string) => bigint | null {
  const { leadingSign, trailingSign, currency, groups, point, scale, brackets } = format;
  const opening = `(${brackets ? '<?' : ''})${SIGNS[leadingSign]}${currency ? '\\$' : ''}`;
  const wholeDigits = groups.length > 0 ? '[0-9, ]*' : '';
  const pointAndDigits = point ? `\\.${scale > 0 ? '[0-9 ]*' : ''}` : '';
  const layout = new RegExp(
    `^${opening}(${wholeDigits})(${pointAndDigits})?${SIGNS[trailingSign]}(>?)$`,
  );
  return (written) => {
    const text = written.replace(SPACE, ' ').replace(/[^ -~]/g, asciiDigit);
    const match = layout.exec(text);
    if (!match || match[1].length !== match[4].length || !/\d/.test(text)) return null;
    const [whole, fraction] = [match[2], match[3] ?? ''].map((part) => part.replace(/[ .]/g, ''));
    if (fraction.length > scale || !fitsGroups(whole, groups)) return null;
    const magnitude = BigInt(whole.replaceAll(',', '') + fraction.padEnd(scale, '0'));
    return (text.match(/[-<]/g)?.length ?? 0) % 2 ? -magnitude : magnitude;
  };
}
