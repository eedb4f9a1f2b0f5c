// The formats of `to_number` and `to_char`, such as 'S$9,999.00'.
import { AnalysisException } from '../../../errors/spark-error';
import { excerpt } from '../characters';

export type Sign = '' | 'S' | 'MI';

export interface NumberFormat {
  readonly leadingSign: Sign;
  readonly currency: boolean;
  /** The runs of digits between separators. One that starts with 0 is always written in full. */
  readonly groups: readonly string[];
  readonly point: boolean;
  readonly scale: number;
  readonly precision: number;
  readonly trailingSign: Sign;
  /** `PR`: a negative number is in angle brackets. */
  readonly brackets: boolean;
}

const LAYOUT = /^(S|MI|)(\$?)([09,]*)(\.?)([09]*)(S|MI|)(PR|)$/;

/** In the order in which Spark looks for them. */
const FAULTS: readonly (readonly [found: RegExp, kind: string, why: string])[] = [
  [/^$/, 'EMPTY', 'it is empty'],
  [/^[^09,]*$/, 'WRONG_NUM_DIGIT', 'it needs a 0 or a 9'],
  [/[09,].*\$/, 'CUR_MUST_BEFORE_DIGIT', '$ must come before the digits'],
  [/\..*\$/, 'CUR_MUST_BEFORE_DEC', '$ must come before the decimal point'],
  [/^[^.]*((?<![09]),|,(?![09]))/, 'CONT_THOUSANDS_SEPS', 'a separator needs a digit on each side'],
  [/\..*,/, 'THOUSANDS_SEPS_MUST_BEFORE_DEC', 'separators must come before the decimal point'],
  [/(\.|S|MI|\$|PR).*\1/, 'WRONG_NUM_TOKEN', 'only digits and separators may occur twice'],
];

export function parseNumberFormat(written: string): NumberFormat {
  const format = written.toUpperCase().replaceAll('G', ',').replaceAll('D', '.');
  const layout = LAYOUT.exec(format);
  const fault = FAULTS.find(([found]) => found.test(format));
  if (fault || !layout) {
    const [, kind = 'UNEXPECTED_TOKEN', why = 'write [MI|S] [$] digits [. digits] [MI|S] [PR]'] =
      fault ?? [];
    const message = `${excerpt(written)} is not a number format: ${why}.`;
    throw new AnalysisException(`INVALID_FORMAT.${kind}`, message);
  }
  const [, leadingSign, currency, whole, point, fraction, trailingSign, brackets] = layout;
  const groups = whole ? whole.split(',') : [];
  return {
    leadingSign: leadingSign as Sign,
    currency: Boolean(currency),
    groups,
    point: Boolean(point),
    scale: fraction.length,
    precision: groups.join('').length + fraction.length,
    trailingSign: trailingSign as Sign,
    brackets: Boolean(brackets),
  };
}
