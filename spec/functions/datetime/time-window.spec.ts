import { itAnswers } from '../../support/answers';

describe('time windows', () => {
  itAnswers([
    [
      "SELECT who, window, count(*) FROM VALUES ('a', '2024-05-01 09:00:00'), ('a', '2024-05-01 09:05:00'), ('a', '2024-05-01 09:10:01'), ('b', '1969-12-31 23:58:00'), ('b', NULL) AS visits(who, seen) GROUP BY who, window(seen, '10 minutes') ORDER BY 1, 2",
      [
        ['a', '{2024-05-01 09:00:00, 2024-05-01 09:10:00}', '2'],
        ['a', '{2024-05-01 09:10:00, 2024-05-01 09:20:00}', '1'],
        ['b', '{1969-12-31 23:50:00, 1970-01-01 00:00:00}', '1'],
      ],
    ],
    [
      "SELECT *, window(seen, '7 minutes', '5 minutes', '-1 minute') FROM VALUES ('a', '2024-05-01 09:00:00'), ('a', '2024-05-01 09:05:00'), ('a', '2024-05-01 09:10:01'), ('b', '1969-12-31 23:58:00'), ('b', NULL) AS visits(who, seen) ORDER BY 1, 2, 3",
      [
        ['a', '2024-05-01 09:00:00', '{2024-05-01 08:54:00, 2024-05-01 09:01:00}'],
        ['a', '2024-05-01 09:00:00', '{2024-05-01 08:59:00, 2024-05-01 09:06:00}'],
        ['a', '2024-05-01 09:05:00', '{2024-05-01 08:59:00, 2024-05-01 09:06:00}'],
        ['a', '2024-05-01 09:05:00', '{2024-05-01 09:04:00, 2024-05-01 09:11:00}'],
        ['a', '2024-05-01 09:10:01', '{2024-05-01 09:04:00, 2024-05-01 09:11:00}'],
        ['a', '2024-05-01 09:10:01', '{2024-05-01 09:09:00, 2024-05-01 09:16:00}'],
        ['b', '1969-12-31 23:58:00', '{1969-12-31 23:54:00, 1970-01-01 00:01:00}'],
      ],
    ],
    [
      "SELECT who, session_window, count(*) FROM VALUES ('a', '2024-05-01 09:00:00'), ('a', '2024-05-01 09:05:00'), ('a', '2024-05-01 09:10:01'), ('b', '1969-12-31 23:58:00'), ('b', NULL) AS visits(who, seen) GROUP BY 1, session_window(seen, '5 minutes') ORDER BY 1, 2",
      [
        ['a', '{2024-05-01 09:00:00, 2024-05-01 09:10:00}', '2'],
        ['a', '{2024-05-01 09:10:01, 2024-05-01 09:15:01}', '1'],
        ['b', '{1969-12-31 23:58:00, 1970-01-01 00:03:00}', '1'],
      ],
    ],
    [
      "SELECT window.start, count(*) FROM (SELECT window(seen, '5 minutes') AS part FROM VALUES ('a', '2024-05-01 09:00:00'), ('a', '2024-05-01 09:05:00'), ('a', '2024-05-01 09:10:01'), ('b', '1969-12-31 23:58:00'), ('b', NULL) AS visits(who, seen)) GROUP BY window(part, '1 hour') ORDER BY 1",
      [
        ['1969-12-31 23:00:00', '1'],
        ['2024-05-01 09:00:00', '3'],
      ],
    ],
    ["window(now(), '1 day', '2 days')", { error: 'DATATYPE_MISMATCH' }],
    ["window(now(), '0 days')", { error: 'DATATYPE_MISMATCH' }],
  ]);
});

describe('time buckets', () => {
  itAnswers(
    [
      ["time_bucket(INTERVAL 1 DAY, TIMESTAMP '2024-07-01 05:00:00')", '2024-07-01 00:00:00'],
      ["time_bucket(INTERVAL 7 HOURS, TIMESTAMP '2024-07-01 05:00:00')", '2024-07-01 03:00:00'],
      [
        "time_bucket(INTERVAL 1 MONTH, TIMESTAMP '2024-02-29 05:00:00', TIMESTAMP '2024-01-31 06:00:00')",
        '2024-01-31 06:00:00',
      ],
      ['time_bucket(INTERVAL 0 DAYS, now())', { error: 'DATATYPE_MISMATCH' }],
    ],
    { 'spark.sql.session.timeZone': 'America/Los_Angeles' },
  );
});

describe('time buckets after a skipped day', () => {
  itAnswers(
    [["time_bucket(INTERVAL 1 DAY, TIMESTAMP '2012-01-01 00:05:00')", '2012-01-01 00:00:00']],
    { 'spark.sql.session.timeZone': 'Pacific/Apia' },
  );
});
