// The values that columns and literals take. A domain is a SQL type, or a part of one, such as the
// strings that are regular expressions.
import type { Random } from './random';

interface Domain {
  readonly sqlType: string;
  /** SQL for values that most functions accept. */
  readonly plain: readonly string[];
  /** SQL for extremes, special values and malformed text. */
  readonly edges: readonly string[];
}

const quoted = (text: string) => `'${text.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n')}'`;

/** The values of a domain are listed with `¦` between them, which a line break may follow. */
function domain(
  sqlType: string,
  write: (text: string) => string,
  plain: string,
  edges = plain,
): Domain {
  const values = (list: string) => list.split(/¦(?:\n *)?/).map(write);
  return { sqlType, plain: values(plain), edges: values(edges) };
}

const suffixed = (suffix: string) => (digits: string) => digits + suffix;
const typed = (keyword: string) => (text: string) => `${keyword} '${text}'`;
const text = (plain: string, edges?: string) => domain('STRING', quoted, plain, edges);
const integer = (plain: string, edges?: string) => domain('INT', String, plain, edges);
const cast = (sqlType: string, plain: string, edges: string, write = quoted) =>
  domain(sqlType, (value) => `CAST(${write(value)} AS ${sqlType})`, plain, edges);
const nested = (sqlType: string, maker: string, plain: string, edges: string) =>
  cast(sqlType, plain, edges, (parts) => `${maker}(${parts})`);

const TIMES = [
  `2024-02-29 13:45:30.5¦2021-01-31 00:00:00¦1999-12-31 23:59:59.999999¦2021-07-04 08:05:09.012¦
   2021-03-13 02:30:00¦2021-11-06 01:30:00¦1970-01-01 00:00:00`,
  `2021-03-14 02:30:00¦2021-03-14 03:00:00¦2021-11-07 01:30:00¦2021-11-07 23:30:00¦
   1969-12-31 23:59:59.000001¦1582-10-10 12:00:00¦1883-11-18 12:03:00¦0001-01-02 00:00:00¦
   9999-12-30 23:59:59.999999¦2021-10-03 02:15:00¦2021-04-04 01:45:00¦2100-06-30 12:00:00`,
] as const;

export const DOMAINS: Record<string, Domain> = {
  boolean: domain('BOOLEAN', String, 'true¦false'),
  tinyint: domain('TINYINT', suffixed('Y'), '0¦1¦2¦-1¦-3¦7¦10', '127¦-128¦64¦-100'),
  smallint: domain('SMALLINT', suffixed('S'), '0¦1¦2¦-1¦-5¦15¦125', '32767¦-32768¦256¦-129'),
  int: integer('0¦1¦2¦3¦-1¦-7¦25¦1000', '2147483647¦-2147483648¦65536¦16777217¦-46341¦128'),
  bigint: domain(
    'BIGINT',
    suffixed('L'),
    '0¦1¦2¦-1¦-15¦64¦123456',
    '9223372036854775807¦-9223372036854775808¦9007199254740993¦4294967296¦-2147483649¦3037000500',
  ),
  float: cast(
    'FLOAT',
    '0¦1¦-1.5¦2.5¦0.1¦100.25',
    'NaN¦Infinity¦-Infinity¦-0.0¦3.4028235E38¦1.4E-45¦16777216¦1E7',
  ),
  double: cast(
    'DOUBLE',
    '0¦1¦2¦-1.5¦2.5¦0.1¦-0.75¦1234.5678',
    `NaN¦NaN¦Infinity¦-Infinity¦-0.0¦-0.0¦1.7976931348623157E308¦4.9E-324¦9.223372036854775807E18¦
     2147483647.5¦0.49999999999999994¦1E-4¦1.005`,
  ),
  money: cast('DECIMAL(7,2)', '0¦1¦-1.5¦2.5¦0.05¦12.35', '99999.99¦-99999.99¦-0.01¦127.99'),
  long: cast(
    'DECIMAL(18,6)',
    '0¦1¦-2.5¦0.333333¦1000.000005',
    '999999999999.999999¦-999999999999.999999¦0.000001',
  ),
  whole: cast(
    'DECIMAL(38,0)',
    '0¦1¦-3¦15¦1000',
    `${'9'.repeat(38)}¦-${'9'.repeat(38)}¦9223372036854775808¦-18446744073709551616`,
  ),
  fine: cast(
    'DECIMAL(38,18)',
    '0¦1¦-0.5¦3.141592653589793238',
    `${'9'.repeat(20)}.${'9'.repeat(18)}¦1E-18¦-12345678901234567890.5`,
  ),
  string: text(
    'a¦b¦ab¦abc¦Spark SQL¦a,b,,c¦banana¦12¦é¦日本語',
    `¦ ¦  pad  ¦Straße¦İıi¦ǆ ΟΔΟΣ¦😀¦a😀b😀¦e\u0301¦\uffee¦a\nb¦\ta¦%_¦it's "so"¦a\\b¦$1¦a text of more than thirty-two bytes, née long`,
  ),
  binary: domain(
    'BINARY',
    (digits) => `X'${digits}'`,
    '61¦6162¦537061726B¦C3A9',
    '¦00¦FF¦80FF00¦610062¦F09F98',
  ),
  date: domain(
    'DATE',
    typed('DATE'),
    '2024-02-29¦2021-01-31¦2021-03-14¦2021-11-07¦1970-01-01¦2020-12-31',
    '0001-01-01¦9999-12-31¦1582-10-10¦1969-12-31¦1900-02-28¦2016-01-03',
  ),
  timestamp: domain('TIMESTAMP', typed('TIMESTAMP'), ...TIMES),
  ntz: domain('TIMESTAMP_NTZ', typed('TIMESTAMP_NTZ'), ...TIMES),
  months: domain(
    'INTERVAL YEAR TO MONTH',
    (span) => `INTERVAL '${span}' YEAR TO MONTH`,
    '0-0¦0-1¦1-0¦-1-6',
    '100-11¦-400-0',
  ),
  span: domain(
    'INTERVAL DAY TO SECOND',
    (span) => `INTERVAL '${span}' DAY TO SECOND`,
    '0 00:00:00¦1 00:00:00¦0 01:00:00¦-2 03:04:05.678',
    '0 00:00:00.000001¦-0 23:59:59.999999¦36500 12:00:00',
  ),
  ints: nested(
    'ARRAY<INT>',
    'array',
    '1¦1, 2, 3¦3, 1, 2, 1¦0, -7',
    '¦NULL¦2, NULL, 2, NULL¦2147483647, -2147483648',
  ),
  doubles: nested(
    'ARRAY<DOUBLE>',
    'array',
    '1D¦2.5D, -1.5D, 1D',
    `¦NULL, 0D¦double('NaN'), 1D, double('NaN')¦double('-inf'), 0D`,
  ),
  strings: nested(
    'ARRAY<STRING>',
    'array',
    `'a'¦'b', 'a', 'ab'¦'é', 'a', 'é'`,
    `¦''¦NULL, 'a'¦'😀', '\uffee', NULL`,
  ),
  map: nested(
    'MAP<STRING,INT>',
    'map',
    `'a', 1¦'b', 2, 'a', 3`,
    `¦'é', NULL¦'', 0, '😀', -2147483648`,
  ),
  struct: nested(
    'STRUCT<n:INT,s:STRING>',
    'struct',
    `1, 'a'¦1, 'b'¦2, 'a'`,
    `NULL, 'a'¦1, NULL¦NULL, NULL¦-1, '😀'`,
  ),

  small: integer('1¦2¦3¦4¦5', '0¦0¦-1¦-2¦-5¦12¦40'),
  fraction: domain('DECIMAL(2,1)', String, '1.5¦-0.5¦2.0¦-1.0'),
  positive: integer('1¦2¦3'),
  radix: integer('2¦10¦16¦36', '-10¦-16¦1¦37'),
  year: integer('1970¦2021¦2024', '0¦-1¦1582¦9999¦10000'),
  seconds: cast('DECIMAL(8,6)', '0¦1.5¦59.999999', '60¦60.5¦-1'),
  numeral: text(
    '0¦1¦-12¦42¦ 7 ¦+5',
    `1.5¦-.5¦1e3¦1.¦128¦2147483648¦9223372036854775808¦NaN¦-inf¦Infinity¦1d¦0x1F¦ff¦1,234.50¦¦-¦٣¦t¦no¦-0`,
  ),
  datetime: text(
    '2021-03-14¦2024-02-29 13:45:30¦2021-11-07 01:30:00¦2021-03-14 02:30:00',
    `2021¦2021-7¦2021-02-30¦2021-1-2T3:4:5.678Z¦2021-06-01 12:00:00+05:30¦ 2021-06-01 ¦2021-06-01 x¦
     2021-06-01 24:00:00¦2021-06-01 10:00:00 Europe/Paris¦31/12/1999¦-0044-03-15¦¦soon`,
  ),
  printing: text(
    'yyyy-MM-dd¦yyyy-MM-dd HH:mm:ss.SSSSSS¦d MMM yy¦EEEE, MMMM d¦h:mm a',
    `D Q G¦XXX Z x¦VV¦'at' k K¦y-M-d E¦O¦QQQQ LLL`,
  ),
  parsing: text('yyyy-MM-dd¦yyyy-MM-dd HH:mm:ss', 'dd/MM/yyyy¦yyyy¦yyyy-MM-dd[ HH:mm:ss]'),
  zone: text(
    'UTC¦America/New_York¦Asia/Kolkata¦+02:00',
    'Australia/Lord_Howe¦Pacific/Apia¦PST¦GMT-3',
  ),
  unit: text('year¦MM¦week¦quarter¦day¦HOUR', 'minute¦second¦millisecond¦mon¦eon'),
  weekday: text('Mon¦TU¦sunday', 'fri¦someday¦'),
  like: text('a%¦%b%¦_¦%a¦a_c¦%', '¦__¦%😀_¦\\%\\_¦%É%¦a%b%¦%a%a%a'),
  regex: text(
    '(a)¦(b+)¦([a-c])(.)¦(\\d+)¦(,)¦(\\s)',
    '(^.)¦(.$)¦(\\p{L}+)¦(?i)(É|s)¦(\\w+)¦(x)?a¦([^a])¦(.*?)b',
  ),
  // Java finds an empty match between the halves of an emoji, so these only meet text with none.
  emptyRegex: text('()¦(1|)¦(\\d*)'),
  numberFormat: text('999¦S999.99¦000D0', '9,999.99¦$99¦99MI¦999PR¦0'),
  charset: text('UTF-8¦UTF-16BE', 'US-ASCII¦ISO-8859-1¦UTF-16¦UTF-16LE¦UTF-32'),
  json: text(
    '{"n":1,"s":"a"}¦{"n":[1,2],"s":{"n":null}}¦[1,2,3]',
    '{"s":"\\u00e9😀","n":1.50}¦[{"n":1},{"n":2}]¦{"n":1¦{}¦[]¦null¦¦{"n":"2"}',
  ),
  path: text('$.n¦$.s¦$[0]¦$', '$.n[1]¦$[*].n¦$.s.n¦n'),
  url: text(
    'http://a.example/p?q=1&r=2#top¦https://me@b.example:8/',
    'a%20b+c¦%zz¦/p?q=é¦http://a b¦%C3%A9',
  ),
  urlPart: text('HOST¦PATH¦QUERY¦REF¦PROTOCOL', 'FILE¦AUTHORITY¦USERINFO¦host'),
};

/** A DECIMAL is of one of these domains. */
const DECIMALS = ['money', 'money', 'long', 'whole', 'fine'];

/** Makes the SQL of values of one type. `wildness` is the percentage of edge cases among them. */
export function valueMaker(random: Random, type: string, wildness: number, nulls: number) {
  const { sqlType, plain, edges } = DOMAINS[type === 'decimal' ? random.pick(DECIMALS) : type];
  return () =>
    random.percent(nulls)
      ? `CAST(NULL AS ${sqlType})`
      : random.pick(random.percent(wildness) ? edges : plain);
}
