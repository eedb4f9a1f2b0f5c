// Numbers, booleans and dates as people and spreadsheets write them, put into the form that Spark reads.
import { isValidDate, MONTH_NAMES } from '../../types/calendar';
import { separatorsOf } from '../records/decimals';

/** `point` and `comma` are numbers with that decimal sign. `plain` is Spark's spelling, with blanks around it. */
export type Spelling = 'plain' | 'point' | 'comma' | 'words' | 'dayFirst' | 'monthFirst';

/** Thousands, or the lakhs and crores of India. A number that starts with 0 has none. */
const POINT_NUMBER =
  /^([-+−]?)(\d*|[1-9]\d{0,2}([, '’\u00a0\u202f])\d{3}(?:\3\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?(e[-+]?\d+)?$/i;
const COMMA_NUMBER =
  /^([-+−]?)(\d*|[1-9]\d{0,2}([. '’\u00a0\u202f])\d{3}(?:\3\d{3})*)(?:,(\d+))?(e[-+]?\d+)?$/i;

/** As pandas, pyarrow and DuckDB write them. */
const FLOAT_WORDS = new Map([
  ['nan', 'NaN'],
  ['inf', 'Infinity'],
  ['-inf', '-Infinity'],
]);

function respellNumber(pattern: RegExp, text: string): string | undefined {
  const [, sign, whole, , fraction, exponent = ''] = pattern.exec(text) ?? [];
  if (!whole && !fraction) return /\d/.test(text) ? undefined : (FLOAT_WORDS.get(text) ?? text);
  const digits = whole.replace(/\D/g, '') + (fraction ? `.${fraction}` : '');
  return sign.replace('−', '-') + digits + exponent;
}

export function localeSpelling(locale: string): 'point' | 'comma' {
  return separatorsOf(locale).decimal === ',' ? 'comma' : 'point';
}

/** In pairs: a word for true, and its opposite. */
export const BOOLEAN_WORDS =
  'true false yes no y n t f on off wahr falsch vrai faux verdadero falso'.split(' ');

function respellBoolean(text: string): string | undefined {
  const at = BOOLEAN_WORDS.indexOf(text.toLowerCase());
  return at < 0 ? undefined : String(at % 2 === 0);
}

const TIME =
  /(?:,? +|T)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([ap]m)?( ?(?:Z|UTC|GMT|[-+]\d\d:?\d\d))?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]([a-z]{3,9})\.?,?[-/ ](\d{4})$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4})$/i;
const LONGEST_DATE = 64;

function monthNamed(name: string): number {
  return MONTH_NAMES.findIndex((each) => each.toLowerCase().startsWith(name.toLowerCase())) + 1;
}

/** The year, month and day. */
function dateParts(text: string, dayFirst: boolean): (string | number)[] | undefined {
  let match;
  if ((match = YEAR_FIRST.exec(text))) return [match[1], match[3], match[4]];
  if ((match = YEAR_LAST.exec(text)))
    return [match[4], match[dayFirst ? 3 : 1], match[dayFirst ? 1 : 3]];
  if ((match = DAY_THEN_NAME.exec(text))) return [match[3], monthNamed(match[2]), match[1]];
  if ((match = NAME_THEN_DAY.exec(text))) return [match[3], monthNamed(match[1]), match[2]];
  return undefined;
}

function respellTime([, hours, minutes, seconds = ':00', half, zone = '']: string[]):
  string | undefined {
  let hour = Number(hours);
  if (half && (hour < 1 || hour > 12)) return undefined;
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'pm' ? 12 : 0);
  return ` ${hour}:${minutes}${seconds}${zone}`;
}

function respellDate(text: string, dayFirst: boolean): string | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const match = TIME.exec(text);
  const [parts, time] = [
    dateParts(text.slice(0, match?.index), dayFirst),
    match ? respellTime(match) : '',
  ];
  if (!parts || time === undefined) return undefined;
  const [year, month, day] = parts.map(Number);
  return isValidDate(year, month, day) ? `${parts[0]}-${month}-${day}${time}` : undefined;
}

/** Gives nothing for a text that is not so spelled. */
export function respell(written: string, spelling: Spelling): string | undefined {
  const text = written.trim();
  switch (spelling) {
    case 'plain':
      return FLOAT_WORDS.get(text) ?? text;
    case 'point':
      return respellNumber(POINT_NUMBER, text);
    case 'comma':
      return respellNumber(COMMA_NUMBER, text);
    case 'words':
      return respellBoolean(text);
    default:
      return respellDate(text, spelling === 'dayFirst');
  }
}
