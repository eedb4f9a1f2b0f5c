import type { Backend } from '../../backend/backend';
import { checkFunction, checkString, wrongValue } from '../arguments';
import { refuseMissingMembers } from '../missing-members';
import { checkType, type DataType } from '../types/data-type';
import {
  callableOf,
  definitionBehind,
  userFunction,
  type JavaScriptFunction,
  type UserDefinedFunction,
} from '../user-function';

/**
 * Names JavaScript functions for a session's SQL.
 *
 * @example spark.udf.register('slug', (title) => title?.toLowerCase().replaceAll(' ', '-'))
 */
export class UDFRegistration {
  readonly #backend: Backend;

  /** @internal */
  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Registers a function, which returns STRING unless told otherwise, or one that `udf` made. */
  register(
    name: string,
    f: JavaScriptFunction | UserDefinedFunction,
    returnType?: DataType | string,
  ): UserDefinedFunction {
    checkString('name', name);
    const made = definitionBehind(checkFunction('f', f));
    if (made && returnType !== undefined)
      throw wrongValue('returnType', 'left out for a function that udf() made', returnType);
    const udf = made
      ? { ...made, name }
      : userFunction(name, f, checkType('returnType', returnType ?? 'string'));
    void this.#backend.command({ kind: 'registerFunction', udf });
    return callableOf(udf);
  }
}

refuseMissingMembers(UDFRegistration, 'UDFRegistration');
