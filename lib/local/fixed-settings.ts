import { notImplemented } from '../errors/spark-error';

/** Settings that change Spark's answers, and of which only the default is implemented. */
const DEFAULTS: Readonly<Record<string, string>> = {
  'spark.sql.ansi.enforceReservedKeywords': 'false',
  'spark.sql.ansi.relationPrecedence': 'false',
  'spark.sql.chunkBase64String.enabled': 'true',
  'spark.sql.legacy.allowNegativeScaleOfDecimal': 'false',
  'spark.sql.legacy.allowParameterlessCount': 'false',
  'spark.sql.legacy.consecutiveStringLiterals.enabled': 'false',
  'spark.sql.legacy.ctePrecedencePolicy': 'corrected',
  'spark.sql.legacy.decimal.retainFractionDigitsOnTruncate': 'false',
  'spark.sql.legacy.disableMapKeyNormalization': 'false',
  'spark.sql.legacy.exponentLiteralAsDecimal.enabled': 'false',
  'spark.sql.legacy.fromDayTimeString.enabled': 'false',
  'spark.sql.legacy.groupingIdWithAppendedUserGroupBy': 'false',
  'spark.sql.legacy.integerGroupingId': 'false',
  'spark.sql.legacy.lpadRpadAlwaysReturnString': 'false',
  'spark.sql.legacy.parser.havingWithoutGroupByAsWhere': 'false',
  'spark.sql.legacy.percentileDiscCalculation': 'false',
  'spark.sql.legacy.setopsPrecedence.enabled': 'false',
  'spark.sql.legacy.typeCoercion.datetimeToString.enabled': 'false',
  'spark.sql.parser.quotedRegexColumnNames': 'false',
  'spark.sql.retainGroupColumns': 'true',
  'spark.sql.timestampNanosTypes.enabled': 'false',
};

/** Refuses a value that, if it were ignored, would leave the user with other answers than Spark's. */
export function checkFixedSetting(key: string, text: string): void {
  if (Object.hasOwn(DEFAULTS, key) && text.trim().toLowerCase() !== DEFAULTS[key])
    throw notImplemented(`any value of ${key} but ${DEFAULTS[key]}`);
}
