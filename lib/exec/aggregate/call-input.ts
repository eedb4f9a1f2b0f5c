import type { Compiler } from '../../evaluator/compile';
import type { AggregateCall } from '../../plan/expression';
import { gather32 } from '../../vector/gather';
import { allocateInt32 } from '../../vector/memory';
import { presence, reader } from '../../vector/read';
import { rowsWhere, selectRows } from '../../vector/select';
import type { Batch, Vector } from '../../vector/vector';

/** The arguments of the rows that an aggregate takes in, and the number that each of those rows had. */
export interface CallInput extends Batch {
  readonly numbers: Int32Array;
}

function keep(input: CallInput, test: (row: number) => boolean): CallInput {
  const rows = rowsWhere(input.length, test);
  const numbers = allocateInt32(rows.length);
  gather32(input.numbers, rows, numbers);
  return { ...selectRows(input, rows, true), numbers };
}

function mayHaveNulls(vector: Vector): boolean {
  if (vector.encoding === 'flat') return vector.validity !== null;
  return vector.encoding === 'constant'
    ? mayHaveNulls(vector.value)
    : !vector.isComplete || mayHaveNulls(vector.dictionary);
}

/** Applies a call's FILTER and evaluates its arguments. Unless `takesNulls`, a null one drops its row. */
export function inputReader(
  call: AggregateCall,
  compiler: Compiler,
  takesNulls = false,
): (batch: Batch, numbers: Int32Array) => CallInput {
  const args = call.args.map((arg) => compiler.compile(arg));
  const filter = call.filter && compiler.compile(call.filter);
  return (batch, numbers) => {
    const passes = filter && reader(filter(batch));
    const all = { ...batch, numbers: numbers.subarray(0, batch.length) };
    const passed = passes ? keep(all, (row) => passes(row) === true) : all;
    let input = { ...passed, columns: args.map((arg) => arg(passed)) } as CallInput;
    for (let index = 0; index < args.length && !takesNulls; index++) {
      if (mayHaveNulls(input.columns[index])) input = keep(input, presence(input.columns[index]));
    }
    return input;
  };
}
