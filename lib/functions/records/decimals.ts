// Decimals that records hold as text, under the option `locale`.
import { digitCount, parseDecimal, rescale, type Decimal } from '../../types/decimal';
import type { DecimalType } from '../../types/sql-type';
import { invalidOption, textOption, type OptionSource } from './options';

export function separatorsOf(locale: string): { group?: string; decimal?: string } {
  try {
    const parts = new Intl.NumberFormat(locale).formatToParts(1234567.5);
    return Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  } catch {
    throw invalidOption('locale', locale, 'a language tag such as de-DE');
  }
}

/** Passes over the separators of thousands, wherever they are. */
export function decimalParser(source: OptionSource): (text: string) => Decimal | undefined {
  const locale = textOption(source, 'locale');
  const { group = ',', decimal = '.' } = locale ? separatorsOf(locale) : {};
  return (text) => {
    const ungrouped = text.replaceAll(group, '');
    if (decimal === '.') return parseDecimal(ungrouped);
    return ungrouped.includes('.') ? undefined : parseDecimal(ungrouped.replace(decimal, '.'));
  };
}

/** The unscaled value in `type`, rounded half up, or nothing if it is too large. */
export function fitDecimal({ unscaled, scale }: Decimal, type: DecimalType): bigint | undefined {
  if (unscaled === 0n) return 0n;
  if (digitCount(unscaled) - scale > type.precision - type.scale) return undefined;
  const rounded = rescale(unscaled, scale, type.scale);
  return digitCount(rounded) > type.precision ? undefined : rounded;
}
