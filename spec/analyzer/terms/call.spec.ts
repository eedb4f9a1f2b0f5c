import { itAnswers } from '../../support/answers';

describe('a call', () => {
  describe('with clauses', () => {
    itAnswers([
      ['SELECT abs(DISTINCT 1)', { error: 'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX' }],
      [
        'SELECT abs(1) FILTER (WHERE true)',
        { error: 'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX' },
      ],
      ['SELECT sum(a) FILTER (WHERE a > 1) FROM VALUES (1), (2) t(a)', '2'],
      [
        'SELECT sum(a) FILTER (WHERE a) FROM VALUES (1) t(a)',
        { error: 'INVALID_AGGREGATE_FILTER.NOT_BOOLEAN' },
      ],
      [
        'SELECT sum(a) FILTER (WHERE max(a) > 1) FROM VALUES (1) t(a)',
        { error: 'INVALID_AGGREGATE_FILTER.CONTAINS_AGGREGATE' },
      ],
    ]);
  });

  describe('with named arguments', () => {
    itAnswers([
      ["SELECT mask('Ab1', digitChar => '#')", 'Xx#'],
      ["SELECT mask('Ab1', digit => '#')", { error: 'UNRECOGNIZED_PARAMETER_NAME' }],
      [
        "SELECT mask('Ab1', str => 'c')",
        { error: 'DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.BOTH_POSITIONAL_AND_NAMED' },
      ],
      ["SELECT mask(str => 'Ab1', '#')", { error: 'UNEXPECTED_POSITIONAL_ARGUMENT' }],
      ["SELECT mask(digitChar => '#')", { error: 'REQUIRED_PARAMETER_NOT_FOUND' }],
      ['SELECT abs(x => 1)', { error: 'NAMED_PARAMETERS_NOT_SUPPORTED' }],
    ]);
  });

  describe('in the wrong place', () => {
    itAnswers([
      ['SELECT a FROM VALUES (1) t(a) WHERE max(a) > 0', { error: 'INVALID_WHERE_CONDITION' }],
      ['SELECT max(min(a)) FROM VALUES (1) t(a)', { error: 'NESTED_AGGREGATE_FUNCTION' }],
      ['SELECT sum(rand())', { error: 'AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION' }],
      ['SELECT rank()', { error: 'WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE' }],
      [
        'SELECT a FROM VALUES (1) t(a) WHERE rank() OVER (ORDER BY a) = 1',
        { error: 'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE' },
      ],
      ['SELECT 1 + explode(array(1))', { error: 'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS' }],
      ['SELECT 1 WHERE explode(array(true))', { error: 'UNSUPPORTED_GENERATOR.OUTSIDE_SELECT' }],
    ]);
  });
});
