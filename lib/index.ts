export { AnalysisException, ParseException, SparkError } from './errors/spark-error';
