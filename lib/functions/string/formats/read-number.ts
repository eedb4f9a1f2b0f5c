import type { NumberFormat, Sign } from './number-format';

const SPACE = /[^\S\xa0\u2007\u202f\ufeff]/g;
const SIGNS: Record<Sign, string> = { '': '', S: '[-+]?', MI: '-?' };

/** Runs of digits are paired with those of the format from the right. */
function fitsGroups(whole: string, groups: readonly string[]): boolean {
  const runs = whole ? whole.split(',') : [];
  if (runs.length > groups.length) return false;
  return groups.every((group, index) => {
    const { length } = runs[index + runs.length - groups.length] ?? '';
    return group.startsWith('0') ? length === group.length : length <= group.length;
  });
}

/** Gives the unscaled value of a text, or null if it does not fit. White space counts for nothing. */
export function numberReader(format: NumberFormat): (text: string) => bigint | null {
  const { leadingSign, trailingSign, currency, groups, point, scale, brackets } = format;
  const layout = new RegExp(
    `^(${brackets ? '<?' : ''})${SIGNS[leadingSign]}${currency ? '\\$' : ''}([0-9,]*)` +
      `(?:${point ? '\\.' : '(?!)'}([0-9]{0,${scale}}))?${SIGNS[trailingSign]}(>?)$`,
  );
  return (text) => {
    const match = layout.exec(text.replace(SPACE, ''));
    if (!match) return null;
    const [all, opening, whole, fraction = '', closing] = match;
    if (opening.length !== closing.length || !/\d/.test(all) || !fitsGroups(whole, groups)) {
      return null;
    }
    const magnitude = BigInt(whole.replaceAll(',', '') + fraction.padEnd(scale, '0'));
    const negations = opening.length + all.split('-').length - 1;
    return negations % 2 ? -magnitude : magnitude;
  };
}
