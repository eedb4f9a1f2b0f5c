// Spark's CSV options. As there, all are checked whichever of them is needed.
import { SparkError } from '../../errors/spark-error';
import { parseDouble } from '../../types/number-text';
import { invalidOption, textOption, type OptionSource } from '../records/options';
import { zoneOption } from '../records/temporal';

const FLAGS = [
  'header',
  'inferSchema',
  'ignoreLeadingWhiteSpace',
  'ignoreTrailingWhiteSpace',
  'escapeQuotes',
  'quoteAll',
  'enforceSchema',
  'columnPruning',
  'preferDate',
  'multiLine',
  'enableDateTimeParsingFallback',
] as const;

const STRAY_QUOTE_RULES = [
  'STOP_AT_DELIMITER',
  'STOP_AT_CLOSING_QUOTE',
  'BACK_TO_DELIMITER',
  'SKIP_VALUE',
  'RAISE_ERROR',
] as const;

export type StrayQuoteRule = (typeof STRAY_QUOTE_RULES)[number];

/** What the user did not set is `undefined`, since reading, writing and detection differ on it. */
export interface CsvOptions extends Readonly<Partial<Record<(typeof FLAGS)[number], boolean>>> {
  readonly delimiter?: string;
  /** These three are one character, or empty for none. */
  readonly quote: string;
  readonly escape?: string;
  readonly comment: string;
  readonly escapeOfEscape?: string;
  readonly strayQuotes?: StrayQuoteRule;
  readonly nullValue: string;
  readonly emptyValue?: string;
  readonly maxColumns: number;
  readonly maxCharacters: number;
}

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
  '"': '"',
  "'": "'",
  '\\': '\\',
  u0000: '\0',
};

const DEFAULT_MAX_COLUMNS = 20_480;

function flagOf(source: OptionSource, name: string): boolean | undefined {
  const text = textOption(source, name);
  const policy = source.settings.conf['spark.sql.legacy.timeParserPolicy'];
  if (name === 'preferDate' && policy?.toUpperCase() === 'LEGACY') return false;
  if (text === undefined) return undefined;
  // Spark folds the case of these two in Java's way, by which the long s is an s.
  const loose = name === 'multiLine' || name === 'enableDateTimeParsingFallback';
  const word = (loose ? text.toUpperCase() : text).toLowerCase();
  if (word !== 'true' && word !== 'false') throw invalidOption(name, text, 'true or false');
  return word === 'true';
}

function characterOf(source: OptionSource, name: string): string | undefined {
  const text = textOption(source, name);
  if (text === undefined || text.length <= 1) return text === '\0' ? '' : text;
  const message = `The option ${name} is '${text}', and must be one character.`;
  throw new SparkError('OPTION_VALUE_EXCEEDS_ONE_CHARACTER', message);
}

function integerOf(source: OptionSource, name: string): number | undefined {
  const text = textOption(source, name);
  if (text === undefined) return undefined;
  if (/^[-+]?\d+$/.test(text) && Number(text) === (Number(text) | 0)) return Number(text);
  throw invalidOption(name, text, 'a whole number');
}

function delimiterOf(source: OptionSource): string | undefined {
  const text = textOption(source, 'sep') ?? textOption(source, 'delimiter');
  if (text === '') throw invalidOption('sep', text, 'at least one character');
  return text?.replace(/\\(u0000|.?)/gs, (written, name: string) => {
    const meant = ESCAPES[name];
    if (meant !== undefined) return meant;
    const message = `The option sep has ${written}, which is not an escape. Write a backslash as \\\\.`;
    throw new SparkError(name ? 'UNSUPPORTED_SPECIAL_CHARACTER' : 'SINGLE_BACKSLASH', message);
  });
}

function strayQuoteRule(source: OptionSource): StrayQuoteRule | undefined {
  const text = textOption(source, 'unescapedQuoteHandling');
  const rule = STRAY_QUOTE_RULES.find((each) => each === text?.toUpperCase());
  if (rule || text === undefined) return rule;
  throw invalidOption('unescapedQuoteHandling', text, `one of ${STRAY_QUOTE_RULES.join(', ')}`);
}

function checkOthers(source: OptionSource): void {
  zoneOption(source);
  integerOf(source, 'inputBufferSize');
  const ratio = textOption(source, 'samplingRatio');
  if (ratio !== undefined && parseJavaDouble(ratio) === undefined) {
    throw invalidOption('samplingRatio', ratio, 'a number');
  }
  const lineSep = textOption(source, 'lineSep');
  if (lineSep === undefined || lineSep.length === 1 || lineSep.length === 2) return;
  const message = `The option lineSep is '${lineSep}', and must be one or two characters.`;
  throw new SparkError(`INVALID_LINE_SEPARATOR.${lineSep ? 'TOO_LONG' : 'EMPTY'}`, message);
}

/** Unlike a cast, Java takes the words for infinity and NaN in one spelling only. */
export function parseJavaDouble(text: string): number | undefined {
  const value = parseDouble(text);
  const misspelt = !Number.isFinite(value) && /n/i.test(text) && !/Infinity|NaN/.test(text);
  return misspelt ? undefined : value;
}

export function csvOptions(source: OptionSource): CsvOptions {
  checkOthers(source);
  const maxCharacters = integerOf(source, 'maxCharsPerColumn') ?? -1;
  return {
    ...Object.fromEntries(FLAGS.map((name) => [name, flagOf(source, name)])),
    delimiter: delimiterOf(source),
    quote: characterOf(source, 'quote') ?? '"',
    escape: characterOf(source, 'escape'),
    comment: characterOf(source, 'comment') ?? '',
    escapeOfEscape: characterOf(source, 'charToEscapeQuoteEscaping'),
    strayQuotes: strayQuoteRule(source),
    nullValue: textOption(source, 'nullValue') ?? '',
    emptyValue: textOption(source, 'emptyValue'),
    maxColumns: integerOf(source, 'maxColumns') ?? DEFAULT_MAX_COLUMNS,
    maxCharacters: maxCharacters < 0 ? Infinity : maxCharacters,
  };
}

const CHARSETS = /^(iso-8859-1|us-ascii|utf-(8|16|16be|16le|32))$/i;
const CODECS = /^(none|uncompressed|bzip2|deflate|gzip|lz4|snappy|org\.apache\.hadoop\..*)$/i;

/** `csvOptions` for a function, which has no use for a file's options and still checks them. */
export function functionOptions(source: OptionSource): CsvOptions {
  const charset = textOption(source, 'encoding') ?? textOption(source, 'charset') ?? 'utf-8';
  const codec = textOption(source, 'compression') ?? textOption(source, 'codec') ?? 'none';
  if (!CHARSETS.test(charset)) {
    const message = `The option encoding is '${charset}', which a function does not take. Leave it out.`;
    throw new SparkError('INVALID_PARAMETER_VALUE.CHARSET', message);
  }
  if (CODECS.test(codec)) return csvOptions(source);
  const message = `There is no compression called '${codec}'. A function needs none.`;
  throw new SparkError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', message);
}
