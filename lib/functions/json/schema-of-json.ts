import { SparkError } from '../../errors/spark-error';
import { arrayType, STRING, structType, typeSql, type SqlType } from '../../types/sql-type';
import type { ScalarFunction } from '../definition';
import { exampleArgument, optionsArgument, optionsOf } from '../records/arguments';
import { booleanOption, type OptionSource } from '../records/options';
import { excerpt } from '../records/parse-mode';
import { checkArity } from '../signature';
import { Observer, Place } from './observer';
import { Scanner } from './scanner';
import { fieldsOfShape, KINDS, typeOfShape } from './shape';
import { asMalformed, syntaxOf } from './syntax';

function typeOfText(text: string, source: OptionSource): SqlType {
  const scanner = new Scanner(syntaxOf(source)).resetTo(text);
  const root = new Place();
  try {
    new Observer(scanner, source, { keepsRepeats: true }).observe(scanner.root() ?? 'null', root);
  } catch (error) {
    const message = `The example is not JSON (${asMalformed(error).reason}): ${excerpt(text)}`;
    throw new SparkError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', message);
  }
  const { shape } = root;
  const dropsNulls = booleanOption(source, 'dropFieldIfAllNull');
  // A record, alone or in an array, is a struct even if it has no fields.
  const record = shape.element ?? shape;
  if (record.kinds !== KINDS.object) return typeOfShape(shape, dropsNulls) ?? STRING;
  const struct = structType(fieldsOfShape(record, dropsNulls));
  return record === shape ? struct : arrayType(struct);
}

export const schemaOfJson: ScalarFunction = {
  name: 'schema_of_json',
  docs: {
    usage: 'schema_of_json(example[, options])',
    summary: 'The type of a constant JSON text, in the form that `from_json` takes.',
    example: [`schema_of_json('{"id": 7, "at": [0.5]}')`, 'STRUCT<at: ARRAY<DOUBLE>, id: BIGINT>'],
  },
  resolve(written, context) {
    checkArity(written, context, 1, 2);
    const options = optionsArgument(written, 1, context);
    exampleArgument(written, context);
    return { args: [written[0]], type: STRING, nullable: false, options };
  },
  evaluate: (call) => (text: string) => typeSql(typeOfText(text, optionsOf(call))),
};
