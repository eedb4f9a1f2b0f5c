import { notImplemented, type SparkError } from '../../errors/spark-error';
import { functionNames } from '../../functions/catalogue';
import { nearMatches, quoted } from '../names';
import { refusal } from '../scope';

/** Spark's functions that flintframe lacks, as the source of a pattern for each family. */
const LEFT_OUT: Readonly<Record<string, string>> = {
  VARIANT: '(try_)?parse_json|(.+_)?variant(_.+)?',
  XML: '(from|to|schema_of)_xml|xpath(_.+)?',
  sketch: '(hll|theta|kll|tuple)_.+|approx_top_k(_.+)?|count_min_sketch',
  geospatial: 'st_.+',
  vector: 'vector_.+',
  Avro: '(from|to|schema_of)_avro',
  Protobuf: '(from|to)_protobuf',
  collation: 'collate|collations?',
  TIME: '(current|(try_)?(make|to))_time|time_(diff|trunc|(from|to)_.+)|(local)?time',
  'JVM reflection': '(try_)?reflect|java_method',
};

const TABLE_FUNCTIONS = ['python_worker_logs', 'range', 'sql_keywords'];

/** The names that the analyzer knows besides the catalogue's. None gives a value in an expression. */
export const OUTSIDE_CATALOGUE = [...TABLE_FUNCTIONS, 'measure'];

/** The error for a call, in an expression, of a name that the catalogue lacks. */
export function unknownFunction(name: string): SparkError {
  if (TABLE_FUNCTIONS.includes(name)) {
    return refusal('NOT_A_SCALAR_FUNCTION', `${quoted(name)} gives a table. Call it after FROM.`);
  }
  if (name === 'measure') {
    return notImplemented(
      'metric views, outside which `measure` has no value. Write the aggregate itself',
    );
  }
  const family = Object.keys(LEFT_OUT).find((key) => new RegExp(`^(${LEFT_OUT[key]})$`).test(name));
  if (family) return notImplemented(`Spark's ${family} functions, such as ${quoted(name)}`);
  const offer = nearMatches(name, functionNames(), Math.max(2, name.length / 3));
  return refusal('UNRESOLVED_ROUTINE', `There is no function ${quoted(name)}.${offer}`);
}
