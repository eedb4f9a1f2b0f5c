import { itAnswers } from '../../support/answers';

const PAIRS =
  'FROM (SELECT id, if(id % 7 = 0, NULL, id * 37 % 101) x, if(id % 5 = 0, NULL, id * id % 23) y FROM range(0, 200, 1, 1))';

describe('moments', () => {
  itAnswers([
    [
      `SELECT var_samp(x), stddev_pop(x), skewness(x), kurtosis(x) ${PAIRS}`,
      [['855.7765393876849', '29.1679961296911', '4.380353814055184E-4', '-1.2007561877689137']],
    ],
    [
      `SELECT corr(x, y), covar_pop(x, y), covar_samp(x, y), regr_r2(x, y) ${PAIRS}`,
      [
        [
          '-0.013616678998165422',
          '-2.2394373701316055',
          '-2.255903821382573',
          '1.8541394693907928E-4',
        ],
      ],
    ],
    [
      `SELECT regr_slope(x, y), regr_intercept(x, y), regr_sxx(x, y), regr_syy(x, y) ${PAIRS}`,
      [['-0.07027845866258266', '48.916696484405044', '4365.5328467153295', '116289.18248175182']],
    ],
    [
      `SELECT regr_sxy(x, y), regr_avgx(x, y), regr_avgy(x, y), regr_count(x, y) ${PAIRS}`,
      [['-306.80291970802995', '8.058394160583942', '48.35036496350365', '137']],
    ],
    [
      'SELECT stddev(x), var_pop(x), skewness(x), corr(x, x) FROM VALUES (1) t(x)',
      [[null, '0.0', null, null]],
    ],
    [
      'SELECT corr(x, y), regr_r2(x, y), regr_slope(y, x) FROM VALUES (1, 1), (1, 2) t(x, y)',
      [[null, '1.0', null]],
    ],
    [
      'SELECT round(kurtosis(id * id) OVER w, 9), round(corr(id, id * id) OVER w, 9) FROM range(6) WINDOW w AS (ORDER BY id ROWS 3 PRECEDING)',
      [
        [null, null],
        ['-2.0', '1.0'],
        ['-1.5', '0.960768923'],
        ['-1.160349854', '0.958314847'],
        ['-1.27888949', '0.984374039'],
        ['-1.317172304', '0.991935352'],
      ],
    ],
  ]);
});

describe('percentiles', () => {
  itAnswers([
    [
      `SELECT median(x), percentile(x, array(0, 0.33, 1)), percentile(x, 0.4, y) ${PAIRS}`,
      [['50.0', '[0.0, 33.1, 100.0]', '36.0']],
    ],
    [`SELECT percentile_disc(0.3) WITHIN GROUP (ORDER BY y DESC) ${PAIRS}`, '12.0', 'double'],
    [
      `SELECT percentile_approx(x, array(0.9, 0.2), 20), histogram_numeric(y, 3) ${PAIRS}`,
      [['[87, 15]', '[{2, 76.0}, {9, 43.0}, {15, 41.0}]']],
    ],
    ['SELECT percentile(id * 7919 % 10007, 0.123) FROM range(9000)', '1230.877', 'double'],
    [
      'SELECT percentile_approx(id * 7919 % 100003, array(0.1, 0.77), 100) FROM range(0, 2000, 1, 1)',
      '[10546, 76208]',
      'array<bigint>',
    ],
    [
      "SELECT percentile(x, array(0, 0.25, 1)) FROM VALUES (double('NaN')), (1d), (-3d) t(x)",
      '[-3.0, -1.0, NaN]',
      'array<double>',
    ],
    [
      'SELECT median(x) FROM VALUES (INTERVAL 1 DAY), (INTERVAL 2 DAY) t(x)',
      "INTERVAL '1 12:00:00' DAY TO SECOND",
      'interval day to second',
    ],
    ['percentile(1, 2)', { error: 'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE' }],
    ['percentile(1, 0.5, -1)', { error: 'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION' }],
    ['percentile_cont(0.5)', { error: 'INVALID_WITHIN_GROUP_EXPRESSION.WITHIN_GROUP_MISSING' }],
    ['percentile_approx(1, 0.5, 0)', { error: 'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE' }],
  ]);
});

describe('counting and collecting', () => {
  itAnswers([
    [
      'SELECT approx_count_distinct(id), approx_count_distinct(id % 1000), approx_count_distinct(NULL) FROM range(20000)',
      [['19522', '1026', '0']],
    ],
    [
      'SELECT approx_count_distinct(id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM range(3)',
      [['1'], ['2'], ['2']],
    ],
    [
      'SELECT approx_count_distinct(id), approx_count_distinct(id % 1400), approx_count_distinct(id % 200, 0.14) FROM range(2000)',
      [['1947', '1327', '187']],
    ],
    ['SELECT approx_count_distinct(id % 12000, 0.02) FROM range(60000)', '11787'],
    ['approx_count_distinct(1, 0.5)', { error: 'FAILED_FUNCTION_CALL' }],
    ['collect_set(map())', { error: 'DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE' }],
    [
      'SELECT collect_list(x) RESPECT NULLS, collect_set(x) FROM (SELECT nullif(id % 3, 1) x FROM range(0, 5, 1, 1))',
      [['[0, null, 2, 0, null]', '[0, 2]']],
    ],
    [
      'SELECT listagg(DISTINCT x) WITHIN GROUP (ORDER BY x) FROM VALUES (10), (9), (9) t(x)',
      '910',
      'string',
    ],
    ["SELECT listagg(x, x'00') FROM VALUES (x'41'), (NULL), (x'41') t(x)", '410041', 'binary'],
    [
      "SELECT listagg(DISTINCT x) WITHIN GROUP (ORDER BY y) FROM VALUES ('a', 1) t(x, y)",
      { error: 'INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT' },
    ],
    ['max_by(1, 1, 0)', { error: 'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE' }],
    [`SELECT mode(y, true), mode() WITHIN GROUP (ORDER BY y DESC) ${PAIRS}`, [['8', '18']]],
    [
      `SELECT max_by(id, y), min_by(x, y), max_by(string(id), y), min_by(id, x, 3) ${PAIRS}`,
      [['199', '41', '199', '[101, 71, 172]']],
    ],
    [
      `SELECT listagg(id, ' ') WITHIN GROUP (ORDER BY y DESC NULLS FIRST, id) FILTER (WHERE id < 9) ${PAIRS}`,
      '0 5 8 4 6 3 2 7 1',
      'string',
    ],
    [
      'SELECT median(id), stddev(id), collect_list(id), mode(id), max_by(id, id), listagg(id) FROM range(0)',
      [[null, null, '[]', null, null, null]],
    ],
  ]);
});
