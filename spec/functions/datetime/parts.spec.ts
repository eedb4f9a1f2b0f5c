import { itAnswers } from '../../support/answers';

describe('parts of dates and intervals', () => {
  itAnswers([
    [
      "SELECT year(x), dayofyear(x), dayofweek(x), weekofyear(x), extract(YEAROFWEEK FROM x), last_day(x) FROM VALUES (DATE '2021-01-03'), (DATE '2024-12-30'), (DATE '1900-02-28'), (DATE '-0044-03-15'), (DATE '5000000-02-01'), (NULL) AS t(x)",
      [
        ['2021', '3', '1', '53', '2020', '2021-01-31'],
        ['2024', '365', '2', '1', '2025', '2024-12-31'],
        ['1900', '59', '4', '9', '1900', '1900-02-28'],
        ['-44', '75', '5', '11', '-44', '-0044-03-31'],
        ['5000000', '32', '3', '5', '5000000', '+5000000-02-29'],
        [null, null, null, null, null, null],
      ],
    ],
    ["extract(SECOND FROM TIMESTAMP '1969-12-31 23:59:58.25')", '58.250000', 'decimal(8,6)'],
    ['extract(MINUTE FROM INTERVAL -100 MINUTES)', '-40', 'tinyint'],
    ['extract(DAY FROM make_interval(0, 0, 1, 1, 50))', '10', 'int'],
    ['extract(DAY FROM INTERVAL 100 HOURS)', { error: 'INVALID_EXTRACT_FIELD' }],
    ["date_part('era', DATE '2024-01-01')", { error: 'INVALID_EXTRACT_FIELD' }],
    ["date_part(NULL, DATE '2024-01-01')", null, 'double'],
  ]);
});

describe('truncation', () => {
  itAnswers(
    [
      [
        "SELECT date_trunc(x, TIMESTAMP '2024-03-10 17:42:09.123456'), trunc(DATE '2024-03-10', x) FROM VALUES ('yy'), ('Week'), ('DD'), ('millisecond'), ('fortnight'), (NULL) AS t(x)",
        [
          ['2024-01-01 00:00:00', '2024-01-01'],
          ['2024-03-04 00:00:00', '2024-03-04'],
          ['2024-03-10 00:00:00', null],
          ['2024-03-10 17:42:09.123', null],
          [null, null],
          [null, null],
        ],
      ],
      [
        "SELECT hour(x), unix_seconds(date_trunc('hour', x)) FROM VALUES (TIMESTAMP '2024-11-03 08:30:00Z'), (TIMESTAMP '2024-11-03 09:30:00Z'), (TIMESTAMP '1850-01-01 00:00:00Z'), (TIMESTAMP '3000-07-01 00:00:00Z') AS t(x)",
        [
          ['1', '1730620800'],
          ['1', '1730624400'],
          ['16', '-3786826022'],
          ['17', '32519318400'],
        ],
      ],
    ],
    { 'spark.sql.session.timeZone': 'America/Los_Angeles' },
  );
});
