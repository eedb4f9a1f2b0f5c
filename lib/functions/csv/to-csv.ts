import { childTypes, STRING, typeSql } from '../../types/sql-type';
import type { Value } from '../../types/value';
import type { Call } from '../../plan/expression';
import type { ScalarFunction } from '../definition';
import { optionsArgument, optionsOf } from '../records/arguments';
import { checkArity, mismatch } from '../signature';
import { functionOptions } from './options';
import { fieldPrinter } from './printer';

function recordPrinter(call: Call): (values: readonly Value[]) => string | null {
  const source = optionsOf(call);
  const options = functionOptions(source);
  const printers = childTypes(call.args[0].type).map((type, at) =>
    fieldPrinter(type, at === 0, source, options),
  );
  return (values) =>
    printers.map((print, at) => print(values[at])).join(options.delimiter ?? ',') || null;
}

export const toCsv: ScalarFunction = {
  name: 'to_csv',
  docs: {
    usage: 'to_csv(value[, options])',
    summary: 'Writes a struct as one CSV record.',
    example: ["to_csv(struct(7, 'Oslo, Norway'))", '7,"Oslo, Norway"'],
  },
  resolve(written, context) {
    checkArity(written, context, 1, 2);
    const options = optionsArgument(written, 1, context);
    const { type } = written[0];
    if (type.kind !== 'struct' && type.kind !== 'void') {
      throw mismatch(
        context,
        'UNSUPPORTED_INPUT_TYPE',
        `writes a struct, but was given ${typeSql(type)}`,
      );
    }
    return { args: [written[0]], type: STRING, nullable: true, options };
  },
  evaluate(call) {
    // As in Spark, bad options are an error only once there is a value to write.
    let print: ReturnType<typeof recordPrinter> | undefined;
    return (values: readonly Value[]) => (print ??= recordPrinter(call))(values);
  },
};
