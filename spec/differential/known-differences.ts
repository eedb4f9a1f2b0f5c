// The differences that docs/compatibility.md lists. Each matches one fault, and nothing near it.
import type { Difference } from './compare';

interface Known {
  readonly name: string;
  readonly local: RegExp;
  readonly spark: RegExp;
}

/** A Java exception that Spark gives no error class, and the class that it has here. */
function unclassified(message: string, errorClass: string): Known {
  const [local, spark] = [`^\\[${errorClass}\\]`, `^\\[SPARK_SERVER_ERROR\\] .*${message}`];
  return {
    name: `Spark has no class for ${errorClass}`,
    local: RegExp(local),
    spark: RegExp(spark),
  };
}

const KNOWN: readonly Known[] = [
  unclassified('Illegal sequence boundaries', '_LEGACY_ERROR_TEMP_3243'),
  unclassified(
    '([Oo]verflow|infinite or NaN|not in range|is out of range for input)',
    'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION',
  ),
  unclassified('[a-z] != (java\\.|org\\.|\\[B)', 'INVALID_PARAMETER_VALUE.PATTERN'),
  unclassified(
    '(Last unit does not have enough valid bits|Input byte array has)',
    'CONVERSION_INVALID_INPUT',
  ),
  unclassified('Rounding necessary', 'NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION'),
  {
    name: "The class of a decimal sum's overflow depends on Spark's plan",
    local: /^\[ARITHMETIC_OVERFLOW\] The sum does not fit in DECIMAL/,
    spark: /^\[NUMERIC_VALUE_OUT_OF_RANGE\./,
  },
  {
    name: 'Spark cannot parse a number by a timestamp pattern',
    local: /^\[( |CANNOT_PARSE_TIMESTAMP)/,
    spark: /^\[INTERNAL_ERROR\] .*The replacement is unresolved: "gettimestamp/,
  },
  {
    name: 'Spark loses a computed argument of regr_count, or a unary plus, over a window',
    local: /^\[[ \]]/,
    spark:
      /^\[MISSING_ATTRIBUTES\..*"_w\d+".* in operator !Window \[.*(regr_count\(|\(\(\+ \w+\)\) OVER)/,
  },
];

export function knownAs({ kind, local, spark }: Difference): string | undefined {
  if (kind !== 'error') return undefined;
  return KNOWN.find((known) => known.local.test(local) && known.spark.test(spark))?.name;
}
