import { field, STRING, structType, typeSql, type SqlType } from '../../types/sql-type';
import { encodeUtf8 } from '../../types/utf8';
import type { ScalarFunction } from '../definition';
import { exampleArgument, optionsArgument, optionsOf } from '../records/arguments';
import type { OptionSource } from '../records/options';
import { checkArity } from '../signature';
import { dialectOf } from './dialect';
import { noEvidence, verdictOf } from './evidence';
import { Observer } from './observer';
import { functionOptions } from './options';
import { RecordParser } from './record';

function typeOfRecord(record: string, source: OptionSource): SqlType {
  const options = functionOptions(source);
  const [bytes, observer] = [encodeUtf8(record), new Observer(source, options, false)];
  const parser = new RecordParser(dialectOf(options, 'text')).moveTo(bytes, 0, bytes.length);
  parser.read();
  const fields = parser.texts().map((text, at) => {
    const evidence = noEvidence();
    if (text && text !== options.nullValue) observer.observe(evidence, text);
    return field(`_c${at}`, verdictOf(evidence).type);
  });
  return structType(fields);
}

export const schemaOfCsv: ScalarFunction = {
  name: 'schema_of_csv',
  docs: {
    usage: 'schema_of_csv(example[, options])',
    summary: 'The type of a constant CSV record, in the form that `from_csv` takes.',
    example: ["schema_of_csv('0.5,2024-05-01')", 'STRUCT<_c0: DOUBLE, _c1: DATE>'],
  },
  resolve(written, context) {
    checkArity(written, context, 1, 2);
    const options = optionsArgument(written, 1, context);
    exampleArgument(written, context);
    return { args: [written[0]], type: STRING, nullable: false, options };
  },
  evaluate: (call) => (text: string) => typeSql(typeOfRecord(text, optionsOf(call))),
};
