import { itAnswers } from '../../support/answers';

describe('casts of text to dates and timestamps', () => {
  itAnswers([
    [
      "SELECT try_cast(x AS DATE), try_cast(x AS TIMESTAMP), try_cast(x AS TIMESTAMP_NTZ) FROM VALUES ('2024'), (' 2024-1-2T3:4 '), ('2024-01-02 03:04:05.1234567+1:3'), ('2024-01-02 03:04Z'), ('2024-07-02 03:04:05 PST'), ('2024-07-02 03:04:05 utc'), ('2024-02-30'), ('-0001-01-02'), ('5881580-07-11'), ('20240102') AS t(x)",
      [
        ['2024-01-01', '2024-01-01 00:00:00', '2024-01-01 00:00:00'],
        ['2024-01-02', '2024-01-02 03:04:00', '2024-01-02 03:04:00'],
        ['2024-01-02', '2024-01-02 02:01:05.123456', '2024-01-02 03:04:05.123456'],
        ['2024-01-02', null, null],
        ['2024-07-02', '2024-07-02 10:04:05', '2024-07-02 03:04:05'],
        ['2024-07-02', null, null],
        [null, null, null],
        ['-0001-01-02', '-0001-01-02 00:00:00', '-0001-01-02 00:00:00'],
        ['+5881580-07-11', null, null],
        [null, null, null],
      ],
    ],
  ]);
});

describe('formatting by a pattern', () => {
  itAnswers(
    [
      [
        'date_format(TIMESTAMP \'2024-07-07 00:04:05.12\', "G y yy yyyyy QQQQ MMM LLLL D E F")',
        'AD 2024 24 02024 3rd quarter Jul July 189 Sun 7',
      ],
      [
        'date_format(TIMESTAMP \'2024-07-07 00:04:05.12\', "h K k a S SSSSSSS")',
        '12 0 24 AM 1 1200000',
      ],
      [
        'date_format(TIMESTAMP \'2024-07-07 00:04:05.12\', "VV z zzzz O OOOO X xx ZZZZZ")',
        'America/Los_Angeles PDT Pacific Daylight Time GMT-7 GMT-07:00 -07 -0700 -07:00',
      ],
      ["date_format(TIMESTAMP '2024-07-07 00:04:05.12', \"h 'o''clock'[ a]\")", "12 o'clock AM"],
      [
        'date_format(TIMESTAMP \'2024-07-07 00:04:05.12\', "YYYY")',
        { error: 'INCONSISTENT_BEHAVIOR_CROSS_VERSION' },
      ],
      [
        'date_format(TIMESTAMP \'2024-07-07 00:04:05.12\', "e")',
        { error: 'INCONSISTENT_BEHAVIOR_CROSS_VERSION' },
      ],
      [
        'date_format(TIMESTAMP \'2024-07-07 00:04:05.12\', "QQQQQ")',
        { error: 'INVALID_DATETIME_PATTERN' },
      ],
      [
        'date_format(TIMESTAMP \'2024-07-07 00:04:05.12\', "n")',
        { error: 'INVALID_DATETIME_PATTERN' },
      ],
      [
        'date_format(TIMESTAMP \'2024-07-07 00:04:05.12\', "T")',
        { error: 'INVALID_DATETIME_PATTERN' },
      ],
      ["date_format(DATE '-0044-03-15', 'G yyyy')", 'BC 0045'],
      ["date_format(DATE '12345-03-15', 'yyyy')", '+12345'],
      ["date_format(TIMESTAMP '1966-06-12', 'z')", 'PDT'],
      ["date_format(TIMESTAMP '1850-06-12', 'z XXXXX')", 'PST -07:52:58'],
    ],
    { 'spark.sql.session.timeZone': 'America/Los_Angeles' },
  );
});

describe('parsing by a pattern', () => {
  itAnswers([
    ["to_timestamp('20240102', 'yMMdd')", '2024-01-02 00:00:00'],
    ["to_timestamp('2024-1-2', 'yyyy-MM-dd')", { error: 'CANNOT_PARSE_TIMESTAMP' }],
    ["to_timestamp('2024-03', 'yyyy-MM[-dd]')", '2024-03-01 00:00:00'],
    ["to_timestamp('05 mar 99', 'dd MMM yy')", '2099-03-05 00:00:00'],
    ["to_timestamp('2024 366', 'yyyy DDD')", '2024-12-31 00:00:00'],
    ["to_timestamp('2023 366', 'yyyy DDD')", { error: 'CANNOT_PARSE_TIMESTAMP' }],
    ["to_timestamp('44 BC', 'y G')", '-0043-01-01 00:00:00'],
    ["to_timestamp('12:30 am', 'h:mm a')", '1970-01-01 00:30:00'],
    ["to_timestamp('11 PM', 'HH a')", { error: 'CANNOT_PARSE_TIMESTAMP' }],
    ["to_timestamp('24', 'kk')", '1970-01-01 00:00:00'],
    ["to_timestamp('05.5', 'ss.SSS')", '1970-01-01 00:00:05.5'],
    ["to_timestamp('2024 -08:30', 'yyyy XXX')", '2024-01-01 08:30:00'],
    ["to_timestamp('2024 GMT+5', 'yyyy O')", '2023-12-31 19:00:00'],
    ["to_timestamp('2024 GMT+5', 'yyyy VV')", { error: 'CANNOT_PARSE_TIMESTAMP' }],
    ["to_timestamp('2024 europe/oslo', 'yyyy VV')", '2023-12-31 23:00:00'],
    ["to_timestamp('2024-07 CEST', 'yyyy-MM z')", '2024-06-30 22:00:00'],
    ["to_timestamp('2024 Japan Standard Time', 'yyyy zzzz')", '2023-12-31 15:00:00'],
    ["to_timestamp('Mon', 'E')", { error: 'INCONSISTENT_BEHAVIOR_CROSS_VERSION' }],
    ["try_to_date('2024-02-30', 'yyyy-MM-dd')", null],
    ["to_date(20240102, 'yyyyMMdd')", '2024-01-02'],
    [
      "SELECT to_date('01/02/2024', x) FROM VALUES ('dd/MM/y'), ('MM/dd/y'), (NULL) AS t(x)",
      [['2024-02-01'], ['2024-01-02'], [null]],
    ],
  ]);
});
