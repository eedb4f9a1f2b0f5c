import { itAnswers } from '../support/answers';

const counting = (levels) =>
  `WITH RECURSIVE r(n) MAX RECURSION LEVEL ${levels} AS (VALUES 0 UNION ALL SELECT n + 1 FROM r WHERE n < 120) SELECT count(*) FROM r`;

describe('MAX RECURSION LEVEL', () => {
  itAnswers([
    [counting(200), '121'],
    [counting(5), { error: 'RECURSION_LEVEL_LIMIT_EXCEEDED' }],
  ]);
});

describe('a position in |> AGGREGATE', () => {
  itAnswers([['FROM VALUES (1, 7), (2, 7) t(a, b) |> AGGREGATE sum(a) GROUP BY 2', [['7', '3']]]]);
});

describe('an argument of a rank', () => {
  itAnswers([
    ['SELECT rank(a) OVER (ORDER BY -a) FROM VALUES (1), (2) t(a) ORDER BY a', [['2'], ['1']]],
  ]);
});
