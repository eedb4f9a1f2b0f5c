import { AnalysisException } from '../../errors/spark-error';
import type { Call } from '../../plan/expression';
import { STRING, typeSql, type StructType } from '../../types/sql-type';
import { asBuffer, decodeUtf8 } from '../../types/utf8';
import { countSetBits } from '../../vector/bitmap';
import { constantOf } from '../../vector/build';
import { flatten } from '../../vector/gather';
import { presence } from '../../vector/read';
import { flatVector, type FlatVector } from '../../vector/vector';
import type { Resolver, ScalarFunction } from '../definition';
import { optionsArgument, optionsOf, schemaArgument } from '../records/arguments';
import { corruptPosition, functionMode, malformedRecord } from '../records/parse-mode';
import { checkArity, coerce, exactly } from '../signature';
import { bytesColumn, columnReader } from './column';
import { dialectOf } from './dialect';
import { misfitReason, widthReason } from './faults';
import { functionOptions } from './options';
import { ABSENT, RecordParser } from './record';

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 2, 3);
  const type = schemaArgument(written, 1, context);
  if (type.kind !== 'struct') {
    const message = `The schema of \`from_csv\` must list columns, as in 'id INT', but is ${typeSql(type)}.`;
    throw new AnalysisException('INVALID_SCHEMA.NON_STRUCT_TYPE', message);
  }
  const options = optionsArgument(written, 2, context);
  return { args: [coerce(written, 0, exactly(STRING), context)], type, options };
};

function recordsReader(call: Call): (texts: FlatVector) => FlatVector {
  const [source, type] = [optionsOf(call), call.type as StructType];
  const options = functionOptions(source);
  const failsFast = functionMode(call.name, source) === 'FAILFAST';
  const corrupt = corruptPosition(type.fields, source);
  const fields = type.fields.filter((_, position) => position !== corrupt);
  const readers = fields.map((each) => columnReader(each.type, source, options));
  const parser = new RecordParser(dialectOf(options, 'text'));

  return (texts) => {
    const { length: rows, offsets, validity } = texts;
    const [bytes, isPresent] = [asBuffer(texts.values), presence(texts)];
    const noSpans = (): Int32Array => new Int32Array(2 * rows).fill(ABSENT);
    const [columns, damaged] = [fields.map(noSpans), noSpans()];
    const damage = (row: number, reason: string): void => {
      const [start, end] = [offsets[row], offsets[row + 1]];
      if (failsFast) throw malformedRecord(decodeUtf8(bytes, start, end), reason);
      if (start < end) damaged.set([start, end], 2 * row);
    };
    parser.moveTo(bytes, 0, 0);
    for (let row = 0; row < rows; row++) {
      if (!isPresent(row)) continue;
      parser.moveTo(bytes, offsets[row], offsets[row + 1], true).read();
      if (parser.count !== fields.length && (failsFast || parser.count > 0)) {
        damage(row, widthReason(parser.count, fields.length));
      }
      for (let at = 0; at < Math.min(parser.count, fields.length); at++) {
        columns[at][2 * row] = parser.spans[2 * at];
        columns[at][2 * row + 1] = parser.spans[2 * at + 1];
      }
    }
    const children = readers.map((read, at) => {
      const cells = { bytes: parser.cursor.values, spans: columns[at], rows };
      return read(cells, (row) => damage(row, misfitReason(fields[at], cells, row)));
    });
    if (corrupt >= 0)
      children.splice(corrupt, 0, bytesColumn(STRING, { bytes, spans: damaged, rows }));
    return flatVector(type, rows, { children, validity });
  };
}

export const fromCsv: ScalarFunction = {
  name: 'from_csv',
  docs: {
    usage: 'from_csv(text, schema[, options])',
    summary: 'Reads one CSV record as a struct. A field that does not fit the schema is NULL.',
    example: ["from_csv('7;Oslo', 'id INT, city STRING', map('sep', ';'))", '{7, Oslo}'],
  },
  resolve,
  vectorize(call, compiler) {
    const compiled = compiler.compile(call.args[0]);
    let read: ReturnType<typeof recordsReader> | undefined;
    return (batch) => {
      const texts = flatten(compiled(batch));
      // As in Spark, bad options are an error only once there is a text to read.
      if (!read && texts.validity && countSetBits(texts.validity, texts.length) === 0) {
        return constantOf(call.type, null, texts.length);
      }
      return (read ??= recordsReader(call))(texts);
    };
  },
};
