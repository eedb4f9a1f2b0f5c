import type { Origin } from '../../errors/origin';
import { internalError, SparkError } from '../../errors/spark-error';

export function onlyInProcess(what: string, advice: string, origin?: Origin): SparkError {
  const message = `${what} runs only in process, not on a Spark server. ${advice}`;
  return new SparkError('NOT_IMPLEMENTED', message, { origin });
}

export function javaScriptRefused(what: string, origin?: Origin): SparkError {
  return onlyInProcess(
    what,
    'Use built-in functions, or collect the rows and go on in a local session.',
    origin,
  );
}

/** SQL goes to the server as text, so what only our parser builds is never translated. */
export function onlyFromParser(kind: string): SparkError {
  return internalError(`Parsed SQL (${kind}) cannot be sent to a server`);
}
