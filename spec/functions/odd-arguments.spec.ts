import { itAnswers, NO_ANSI } from '../support/answers';

const mismatch = (kind) => ({ error: `DATATYPE_MISMATCH.${kind}` });

describe('an argument of an unusual type', () => {
  describe('is not cast to a string by every function', () => {
    itAnswers([
      ['soundex(1L)', mismatch('UNEXPECTED_INPUT_TYPE')],
      ["parse_url(true, 'PATH')", mismatch('UNEXPECTED_INPUT_TYPE')],
      ["try_parse_url(1L, 'QUERY', 'q')", mismatch('UNEXPECTED_INPUT_TYPE')],
    ]);
  });

  describe('is refused by an operator with the class that Spark gives', () => {
    itAnswers([['1.5 div 1.5D', mismatch('BINARY_OP_WRONG_TYPE')]]);
    itAnswers(
      [
        [
          "try_add(TIMESTAMP_NTZ '2021-03-13', TIMESTAMP '2021-01-31')",
          mismatch('BINARY_OP_DIFF_TYPES'),
        ],
      ],
      NO_ANSI,
    );
  });

  describe('may be an untyped NULL', () => {
    itAnswers([
      ['NULL / 1.5', null, 'double'],
      ['1.5 / NULL', null, 'decimal(8,6)'],
      ['NULL[2]', null, 'void'],
      ["SELECT a['x'].c FROM (SELECT NULL a)", null, 'void'],
    ]);
  });

  describe('may be a TIMESTAMP beside a TIMESTAMP_NTZ that the zone skips', () => {
    itAnswers(
      [
        [
          "TIMESTAMP_NTZ '2021-03-14 02:30:00' - TIMESTAMP '2021-03-14 00:00:00'",
          "INTERVAL '0 02:30:00' DAY TO SECOND",
        ],
      ],
      { 'spark.sql.session.timeZone': 'America/Los_Angeles' },
    );
  });

  describe('may be a timestamp from when offsets had seconds', () => {
    itAnswers(
      [
        ["to_csv(struct(TIMESTAMP '1800-01-01'))", '1800-01-01T00:00:00.000+10:36:20'],
        ["to_json(struct(TIMESTAMP '1800-01-01'))", '{"col1":"1800-01-01T00:00:00.000+10:36:20"}'],
      ],
      { 'spark.sql.session.timeZone': 'Australia/Lord_Howe' },
    );
  });

  describe('may have digits of another script, or a negative zero inside it', () => {
    itAnswers([
      ["to_number('٣1', '99')", '31'],
      ["SELECT DISTINCT array(d) FROM VALUES (double('-0.0')), (0D) t(d)", '[0.0]'],
    ]);
  });
});
