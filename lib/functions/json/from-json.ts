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
import { Byte } from './byte';
import { columnOf, hasUnreadableMap, structValues, valuesOf, type Reading } from './columns';
import { Column, type Values } from './columns/column';
import { RecordsValues, StructValues } from './columns/nested';
import { Scanner } from './scanner';
import { asMalformed, syntaxOf } from './syntax';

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

function rootValues(type: SqlType, reading: Reading): Values {
  if (type.kind === 'struct')
    return structValues(type, reading, corruptPosition(type.fields, reading));
  const holdsRecords = type.kind === 'array' && type.element.kind === 'struct';
  return holdsRecords
    ? new RecordsValues(columnOf(type.element, reading))
    : valuesOf(type, reading);
}

function documentParser(call: Call): (texts: FlatVector) => FlatVector {
  const { type } = call;
  const reading = { ...optionsOf(call), verbatim: false };
  const failsFast = functionMode(call.name, reading) === 'FAILFAST';
  const root = new Column(type, rootValues(type, reading));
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
    root.truncate(row);
    return fault;
  };

  return (texts) => {
    const [bytes, isPresent] = [asBuffer(texts.values), presence(texts)];
    root.truncate(0);
    for (let row = 0; row < texts.length; row++) {
      if (!isPresent(row)) continue;
      const [start, end] = [texts.offsets[row], texts.offsets[row + 1]];
      const isArray = scanner.reset(bytes, start, end).peek() === Byte.OpenBracket;
      const fault = readDocument(row);
      if (fault === undefined) continue;
      if (failsFast) {
        const subclass = isArray && type.kind === 'struct' && 'CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS';
        throw malformedRecord(decodeUtf8(bytes, start, end), fault, subclass || undefined);
      }
      // A struct is never NULL for being damaged; only its fields are.
      if (!(root.values instanceof StructValues)) continue;
      root.mark(row);
      root.values.keepDamaged(row, bytes, start, end);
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
