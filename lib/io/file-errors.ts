import { SparkError } from '../errors/spark-error';
import type { Configured } from './format';
import type { Notice } from './notices';
import { flagOption } from './options';

const FAILED_READ = 'FAILED_READ_FILE';
const [MISSING, DAMAGED] = [`${FAILED_READ}.FILE_NOT_EXIST`, `${FAILED_READ}.NO_HINT`];

/** What a format throws at bytes that it cannot read. `readFailure` adds the file's name. */
export function damaged(what: string): SparkError {
  return new SparkError(DAMAGED, `The file is damaged or cut short: ${what}.`);
}

export function changedSinceListed(): SparkError {
  const advice = 'Read the path again to get a DataFrame of what is there now.';
  return new SparkError(MISSING, `The file has been removed or changed. ${advice}`);
}

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error && 'code' in error
    ? String(error.code)
    : undefined;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message.replace(/^\[[\w.]+\] /, '') : String(error);
}

/** Whatever went wrong while reading `path`, as an error that names it. */
export function readFailure(path: string, error: unknown): SparkError {
  const code = systemCode(error);
  const known = code === 'ENOENT' ? changedSinceListed() : error;
  const failure =
    known instanceof SparkError || code
      ? known
      : damaged(`it breaks its format (${reasonOf(error)})`);
  const Failure =
    failure instanceof SparkError ? (failure.constructor as typeof SparkError) : SparkError;
  const errorClass = failure instanceof SparkError ? failure.errorClass : FAILED_READ;
  return new Failure(errorClass, `Cannot read ${path}. ${reasonOf(failure)}`, { cause: error });
}

/** Throws the failure, unless the user asked to pass over such files: that gives a notice. */
export function skipOrThrow(failure: SparkError, context: Configured): Notice {
  const { errorClass } = failure;
  const option =
    errorClass === MISSING
      ? 'ignoreMissingFiles'
      : [DAMAGED, 'MALFORMED_ARROW_DATA'].includes(errorClass) && 'ignoreCorruptFiles';
  if (!option || !flagOption(context, option, `spark.sql.files.${option}`)) throw failure;
  return { topic: `Reads passed over because of ${option}`, count: 1, example: reasonOf(failure) };
}
