import { itAnswers, NO_ANSI } from '../../support/answers';

describe('dates, timestamps and intervals from numbers', () => {
  itAnswers([
    ['make_timestamp(-1, 0, 4, 5, 2, 60.5)', { error: 'INVALID_FRACTION_OF_SECOND' }],
    ['make_date(2023, 2, 29)', { error: 'DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION' }],
    ['make_timestamp(2024, 12, 31, 23, 59, 60)', '2025-01-01 00:00:00'],
    ['make_timestamp(2024, 12, 31, 23, 59, 60.5)', { error: 'INVALID_FRACTION_OF_SECOND' }],
    ["make_timestamp(2024, 7, 1, 12, 0, 0, 'Asia/Kathmandu')", '2024-07-01 06:15:00'],
    ["try_make_timestamp(2024, 7, 1, 12, 0, 0, 'Nowhere')", { error: 'INVALID_TIMEZONE' }],
    ['make_interval(2147483647)', { error: 'ARITHMETIC_OVERFLOW' }],
    ['make_dt_interval(2147483647)', { error: 'INTERVAL_ARITHMETIC_OVERFLOW' }],
    ['make_ym_interval(178956971, -12)', { error: 'INTERVAL_ARITHMETIC_OVERFLOW' }],
    ['timestamp_seconds(9223372036854.7758075)', { error: 'DATETIME_OVERFLOW' }],
    ['timestamp_seconds(-9223372036854.7758085)', { error: 'DATETIME_OVERFLOW' }],
    ['timestamp_seconds(-1.5)', '1969-12-31 23:59:58.5'],
    ["timestamp_seconds(double('NaN'))", null],
    ["timestamp_millis('1')", { error: 'DATATYPE_MISMATCH' }],
    ["unix_seconds(TIMESTAMP '1969-12-31 23:59:59.5')", '-1'],
    ["unix_timestamp(TIMESTAMP '1969-12-31 23:59:59.5')", '0'],
  ]);
});

describe('fields out of range with ANSI off', () => {
  itAnswers(
    [
      ['make_date(2023, 2, 29)', null],
      ['make_timestamp(2024, 1, 1, 24, 0, 0)', null],
      ['make_interval(2147483647)', null],
    ],
    NO_ANSI,
  );
});
