import { SparkError } from '../../errors/spark-error';
import { describeValue } from '../arguments';

/** A JavaScript value that the engine cannot take. `placed` adds where it was. */
export class Misfit extends Error {
  constructor(
    readonly errorClass: string,
    value: unknown,
    fault: string,
  ) {
    super(`${describeValue(value)} ${fault}`);
  }
}

/** `error`, or if it is a `Misfit` the `SparkError` that says where it was. */
export function placed(error: unknown, place: string): unknown {
  return error instanceof Misfit
    ? new SparkError(error.errorClass, `In ${place}, ${error.message}`)
    : error;
}

export function cellName(row: number, column: string): string {
  return `the row at index ${row}, column \`${column}\``;
}
