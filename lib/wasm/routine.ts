import { Code } from './code';
import { CONTROL, lift, type Input } from './instructions';
import type { FunctionBody, Local, Node, Routine, ValueType } from './node';

type Result = ValueType | 'void';

/** Calls a function. A module takes in every function that its code calls. */
export type Callable<P extends readonly ValueType[], R extends Result> = (
  ...args: { [Index in keyof P]: Input<P[Index]> }
) => Node<R>;

function callable<P extends readonly ValueType[], R extends Result>(
  callee: Routine & { parameters: P; result: R },
): Callable<P, R> {
  return (...inputs) => ({
    type: callee.result,
    text: `call $${callee.name}`,
    bytes: [CONTROL.call],
    args: inputs.map((input, index) => lift(callee.parameters[index], input)),
    effect: true,
    callee,
  });
}

/**
 * A function that generated code can call. Its body is written when first needed.
 *
 * @example
 * const square = routine('square', ['i64'], 'i64', (code, x) => i64.mul(x, x));
 */
export function routine<const P extends readonly ValueType[], R extends Result>(
  name: string,
  parameters: P,
  result: R,
  write: (
    code: Code,
    ...args: { [Index in keyof P]: Local<P[Index]> }
  ) => R extends ValueType ? Node<R> : unknown,
): Callable<P, R> {
  let written: FunctionBody | undefined;
  const body = (): FunctionBody => {
    if (written) return written;
    const code = new Code();
    const args = parameters.map((type) => code.local(type, 'arg'));
    const value = write(code, ...(args as { [Index in keyof P]: Local<P[Index]> }));
    return (written = code.finish(result === 'void' ? undefined : (value as Node)));
  };
  return callable({ name, parameters, result, body });
}

/** A JavaScript function, given under this name when the module is instantiated. */
export function imported<const P extends readonly ValueType[], R extends Result>(
  name: string,
  parameters: P,
  result: R,
): Callable<P, R> {
  return callable({ name, parameters, result });
}

/** The exported functions and all that they call, with imports first as the format has them. */
export function reachableRoutines(exported: readonly Routine[]): Routine[] {
  const found = new Set(exported);
  const visit = (node: Node): void => {
    if (node.callee) found.add(node.callee);
    node.args.forEach(visit);
    node.bodies?.forEach((body) => body.forEach(visit));
  };
  for (const each of found) each.body?.().statements.forEach(visit);
  return [...found].sort((a, b) => Number(Boolean(a.body)) - Number(Boolean(b.body)));
}
