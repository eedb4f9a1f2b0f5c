import type { Call } from '../../plan/expression';
import { isNested, STRING, typeSql, type SqlType } from '../../types/sql-type';
import { asBuffer, decodeUtf8 } from '../../types/utf8';
import { flatten } from '../../vector/gather';
import { presence } from '../../vector/read';
import type { FlatVector } from '../../vector/vector';
import type { Resolver, ScalarFunction } from '../definition';
import { optionsArgument, optionsOf, schemaArgument } from '../records/arguments';
import { corruptPosition, functionMode, malformedRecord } from '../records/parse-mode';
import { checkArity, coerce, exactly, mismatch } from '../signature';
import { columnOf, hasUnreadableMap, structColumn, type Reading } from './columns';
import type { StringColumn } from './columns/bytes';
import type { Column } from './columns/column';
import { RecordsColumn, StructColumn } from './columns/nested';
import { Scanner } from './scanner';
import { asMalformed, OPEN_BRACKET, syntaxOf } from './syntax';

const resolve: Resolver = (written, context) => {
  checkArity(written, context, 2, 3);
  const type = schemaArgument(written, 1, context);
  const options = optionsArgument(written, 2, context);
  const args = [coerce(written, 0, exactly(STRING), context)];
  if (!isNested(type)) {
    const why = `reads a struct, an array or a map, but its schema is ${typeSql(type)}`;
    throw mismatch(context, 'INVALID_JSON_SCHEMA', why);
  }
  if (hasUnreadableMap(type)) {
    throw mismatch(context, 'INVALID_JSON_MAP_KEY_TYPE', 'reads only maps whose keys are STRING');
  }
  return { args, type, nullable: true, options };
};

function rootColumn(type: SqlType, reading: Reading, corrupt: number): Column {
  if (type.kind === 'struct') return structColumn(type, reading, corrupt);
  const holdsRecords = type.kind === 'array' && type.element.kind === 'struct';
  return holdsRecords
    ? new RecordsColumn(type, columnOf(type.element, reading))
    : columnOf(type, reading);
}

function documentParser(call: Call): (texts: FlatVector) => FlatVector {
  const { type } = call;
  const reading = { ...optionsOf(call), verbatim: false };
  const failsFast = functionMode(call.name, reading) === 'FAILFAST';
  const corrupt = type.kind === 'struct' ? corruptPosition(type.fields, reading) : -1;
  const root = rootColumn(type, reading, corrupt);
  const scanner = new Scanner(syntaxOf(reading));
  const misfit = `it does not fit ${typeSql(type)}`;

  /** Gives what is wrong with the document, if anything. */
  const readDocument = (row: number): string | undefined => {
    let fault = misfit;
    try {
      const token = scanner.root();
      if (!token) return undefined;
      const outcome = token === 'null' ? 'misfit' : root.read(scanner, token, row);
      if (outcome !== 'misfit') return outcome === 'whole' ? undefined : misfit;
    } catch (error) {
      fault = asMalformed(error).reason;
    }
    if (root instanceof StructColumn) root.setEmpty(row);
    else root.truncate(row);
    return fault;
  };

  return (texts) => {
    const [bytes, isPresent] = [asBuffer(texts.values), presence(texts)];
    root.truncate(0);
    for (let row = 0; row < texts.length; row++) {
      if (!isPresent(row)) continue;
      const [start, end] = [texts.offsets[row], texts.offsets[row + 1]];
      const isArray = scanner.reset(bytes, start, end).peek() === OPEN_BRACKET;
      const fault = readDocument(row);
      if (fault === undefined) continue;
      if (failsFast) {
        const subclass = isArray && type.kind === 'struct' && 'CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS';
        throw malformedRecord(decodeUtf8(bytes, start, end), fault, subclass || undefined);
      }
      if (corrupt < 0) continue;
      ((root as StructColumn).members[corrupt] as StringColumn).set(row, bytes, start, end);
    }
    return root.finish(texts.length);
  };
}

export const fromJson: ScalarFunction = {
  name: 'from_json',
  docs: {
    usage: 'from_json(text, schema[, options])',
    summary: 'Reads JSON as a struct, an array or a map. What does not fit the schema is NULL.',
    example: [
      `from_json('{"id": 7, "tags": ["new"]}', 'id INT, tags ARRAY<STRING>')`,
      '{7, [new]}',
    ],
  },
  resolve,
  display: ([text], { type }) => (type.kind === 'map' ? 'entries' : `from_json(${text})`),
  vectorize(call, compiler) {
    const [texts, parse] = [compiler.compile(call.args[0]), documentParser(call)];
    return (batch) => parse(flatten(texts(batch)));
  },
};
