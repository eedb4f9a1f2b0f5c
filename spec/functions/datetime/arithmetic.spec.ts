import { itAnswers, NO_ANSI } from '../../support/answers';

describe('operators on dates and timestamps', () => {
  itAnswers([
    ["DATE '2024-01-31' + INTERVAL 1 MONTH", '2024-02-29', 'date'],
    ["3 + DATE '2024-02-27'", '2024-03-01', 'date'],
    ["DATE '2024-03-01' - INTERVAL 2 DAYS", '2024-02-28', 'date'],
    ["DATE '2024-03-01' - INTERVAL 1 HOUR", '2024-02-29 23:00:00', 'timestamp'],
    ["DATE '2024-03-01' - DATE '2023-03-01'", "INTERVAL '366' DAY", 'interval day'],
    ["DATE '2024-03-01' - '2024-02-01'", "INTERVAL '29' DAY", 'interval day'],
    ["'2024-03-01' + INTERVAL 90 MINUTES", '2024-03-01 01:30:00', 'string'],
    [
      "TIMESTAMP_NTZ '2024-03-01 06:00:00' - DATE '2024-02-28'",
      "INTERVAL '2 06:00:00' DAY TO SECOND",
      'interval day to second',
    ],
    ["DATE '2024-03-01' + NULL", null, 'timestamp'],
    ["DATE '2024-03-01' + 1L", { error: 'DATATYPE_MISMATCH' }],
    ["DATE '2024-03-01' * 2", { error: 'DATATYPE_MISMATCH' }],
    [
      "DATE '2024-03-01' + make_interval(0, 0, 0, 0, 1)",
      { error: 'INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION' },
    ],
    ["try_add(TIMESTAMP '2024-03-01', INTERVAL 1000000 YEARS)", null, 'timestamp'],
    ["try_add('soon', INTERVAL 1 DAY)", null, 'string'],
  ]);
});

describe('operators on intervals', () => {
  itAnswers([
    [
      'INTERVAL 1 DAY - INTERVAL 90 MINUTES',
      "INTERVAL '0 22:30' DAY TO MINUTE",
      'interval day to minute',
    ],
    ['INTERVAL -5 MONTHS / 2', "INTERVAL '-0-3' YEAR TO MONTH", 'interval year to month'],
    ['INTERVAL 5 MONTHS * 0.5D', "INTERVAL '0-3' YEAR TO MONTH", 'interval year to month'],
    [
      'INTERVAL 1 DAY / 0.7',
      "INTERVAL '1 10:17:08.571429' DAY TO SECOND",
      'interval day to second',
    ],
    ['INTERVAL 1 DAY div INTERVAL 7 HOURS', '3', 'bigint'],
    ['abs(INTERVAL -3 HOURS)', "INTERVAL '03' HOUR", 'interval hour'],
    [
      'make_interval(1, 1, 1, 1, 1, 1, 1.5) / 7',
      '1 months 1 days 3 hours 34 minutes 25.928571 seconds',
      'interval',
    ],
    ['INTERVAL 1 DAY / 0', { error: 'INTERVAL_DIVIDED_BY_ZERO' }],
    ['INTERVAL 2147483647 MONTHS + INTERVAL 1 MONTH', { error: 'INTERVAL_ARITHMETIC_OVERFLOW' }],
    ["-INTERVAL '-2147483648' MONTH", { error: 'INTERVAL_ARITHMETIC_OVERFLOW' }],
    ['INTERVAL 1 YEAR + INTERVAL 1 DAY', { error: 'DATATYPE_MISMATCH' }],
    ['try_multiply(INTERVAL 106751991 DAYS, 2)', null, 'interval day to second'],
  ]);
});

describe('datetime operators with ANSI off', () => {
  itAnswers(
    [
      ["DATE '2024-03-01' + make_interval(0, 0, 0, 0, -1)", '2024-02-29'],
      ["DATE '2024-03-01' - '2024-02-01'", { error: 'DATATYPE_MISMATCH' }],
      ['make_interval(1) / 0', null],
      ['make_interval(100000000) * 100', '178956970 years 7 months'],
      ['INTERVAL 1 DAY / 0', { error: 'INTERVAL_DIVIDED_BY_ZERO' }],
      ["date_add('2024-03-01', '1.5')", { error: 'SECOND_FUNCTION_ARGUMENT_NOT_INTEGER' }],
    ],
    NO_ANSI,
  );
});

describe('arithmetic across a change of the clocks', () => {
  itAnswers(
    [
      ["TIMESTAMP '2024-03-09 12:00:00' + INTERVAL 24 HOURS", '2024-03-10 12:00:00'],
      ["TIMESTAMP '2024-03-09 12:00:00' + make_interval(0, 0, 0, 0, 24)", '2024-03-10 13:00:00'],
      ["TIMESTAMP '2024-03-09 02:30:00' + INTERVAL 1 DAY", '2024-03-10 03:30:00'],
      ["unix_seconds(TIMESTAMP '2024-11-04 01:30:00' - INTERVAL 1 DAY)", '1730626200'],
      ["unix_seconds(TIMESTAMP '2024-11-02 01:30:00' + INTERVAL 1 DAY)", '1730622600'],
      ["TIMESTAMP '2024-03-11' - TIMESTAMP '2024-03-09'", "INTERVAL '2 00:00:00' DAY TO SECOND"],
      ["timestampadd(HOUR, 24, TIMESTAMP '2024-03-09 12:00:00')", '2024-03-10 13:00:00'],
      [
        "timestampdiff(HOUR, TIMESTAMP '2024-03-09 12:00:00', TIMESTAMP '2024-03-10 12:00:00')",
        '24',
      ],
      ["months_between(TIMESTAMP '2024-03-10 12:00:00', DATE '2024-01-01')", '2.30510753'],
    ],
    { 'spark.sql.session.timeZone': 'America/Los_Angeles' },
  );
});

describe('named units', () => {
  itAnswers([
    ["timestampdiff(MONTH, TIMESTAMP '2024-01-15 10:00:00', TIMESTAMP '2024-03-15 09:59:59')", '1'],
    ["timestampadd(YEAR, 1000000, TIMESTAMP '2024-01-01')", { error: 'DATETIME_OVERFLOW' }],
    ["months_between(DATE '2023-02-28', DATE '2022-11-30')", '3.0'],
    ["add_months(DATE '2024-01-01', 2147483647)", { error: 'ARITHMETIC_OVERFLOW' }],
    ["next_day('2024-08-15', 'thursday')", '2024-08-22'],
    ["next_day('2024-08-15', 'someday')", { error: 'ILLEGAL_DAY_OF_WEEK' }],
  ]);
});
