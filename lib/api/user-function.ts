import type { UserFunction } from '../plan/unresolved-expression';
import type { SqlType } from '../types/sql-type';
import { built, type Column, type ColumnOrName } from './column';
import type { Unknown } from './row-types';
import { columnTerms } from './terms';
import { userFailure } from './user-failure';
import { importer } from './values/from-javascript';
import { placed } from './values/misfit';
import { exporter } from './values/to-javascript';

/** It gets each value as `collect` would give it, null included, and must not be async. */
export type JavaScriptFunction = (...values: Unknown[]) => unknown;

/** A JavaScript function that can be applied to columns. Make one with `udf`. */
export interface UserDefinedFunction {
  (...cols: ColumnOrName[]): Column;
  /** The same function, marked so that the optimizer neither repeats, moves nor shares its calls. */
  asNondeterministic(): UserDefinedFunction;
}

/** @internal */
const definitions = new WeakMap<object, UserFunction>();

export function userFunction(
  name: string,
  f: JavaScriptFunction,
  returnType: SqlType,
): UserFunction {
  const bind: UserFunction['bind'] = (argumentTypes) => {
    const exporters = argumentTypes.map((type) => exporter(type));
    const importResult = importer(returnType, true);
    const call = (args: unknown[]): unknown => {
      try {
        return f(...args);
      } catch (error) {
        throw userFailure(name, error);
      }
    };
    return (...values) => {
      try {
        return importResult(call(values.map((value, index) => exporters[index](value))));
      } catch (error) {
        throw placed(error, `the result of the function \`${name}\``);
      }
    };
  };
  return { name, returnType, deterministic: true, bind };
}

export function callableOf(udf: UserFunction): UserDefinedFunction {
  const callable = Object.assign(
    (...cols: ColumnOrName[]) => built({ kind: 'udf', udf, args: columnTerms('cols', cols) }),
    { asNondeterministic: () => callableOf({ ...udf, deterministic: false }) },
  );
  definitions.set(callable, udf);
  return callable;
}

/** The definition behind a function that `callableOf` made. */
export function definitionBehind(f: object): UserFunction | undefined {
  return definitions.get(f);
}
