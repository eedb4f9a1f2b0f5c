// The table functions that take no arguments and tell of the engine itself.
import { flag } from '../../plan/settings';
import { parseSchema } from '../../sql';
import { keywords } from '../../sql/vocabulary';
import { BOOLEAN, field, STRING } from '../../types/sql-type';
import { vectorOf } from '../../vector/build';
import type { Bound } from '../bound';
import type { Context } from '../context';
import { refusal } from '../scope';
import { bindData } from './source';

/** Spark reserves words only under `enforceReservedKeywords`, which is always off here. */
export function bindKeywords(): Bound {
  const words = keywords();
  const columns = [
    vectorOf(STRING, words),
    vectorOf(
      BOOLEAN,
      words.map(() => false),
    ),
  ];
  const fields = [field('keyword', STRING, false), field('reserved', BOOLEAN, false)];
  return bindData(fields, [{ length: words.length, columns }]);
}

const LOGGING = 'spark.sql.pyspark.worker.logging.enabled';
const LOG_SCHEMA = `ts TIMESTAMP, level STRING, msg STRING, context MAP<STRING, STRING>,
  exception STRUCT<class: STRING, msg: STRING,
    stacktrace: ARRAY<STRUCT<class: STRING, method: STRING, file: STRING, line: STRING>>>,
  logger STRING`;

/** No Python runs in this process, so there is never a row. */
export function bindWorkerLogs({ settings }: Context): Bound {
  if (flag(settings, LOGGING, false)) return bindData(parseSchema(LOG_SCHEMA), []);
  throw refusal('FEATURE_NOT_ENABLED', `\`python_worker_logs\` needs ${LOGGING} set to true.`);
}
