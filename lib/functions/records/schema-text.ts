// A schema that is given to a function as text: in DDL, or in Spark's JSON form.
import { AnalysisException, ParseException } from '../../errors/spark-error';
import type { Settings } from '../../plan/settings';
import { parseTypeOrSchema } from '../../sql';
import * as sql from '../../types/sql-type';
import type { SqlType } from '../../types/sql-type';

const QUOTED = /`[^`]*`|'[^']*'|"[^"]*"/g;
const SIZED_STRING = /\b(?:char|character|varchar)\s*\(/i;
const FIELD_LIST = /^\s*(?:\w+\s+\w|\w+\s*:|`)/;

function parseOrExplain(text: string, settings: Settings): SqlType {
  if (text.trim() === '') {
    throw new ParseException('PARSE_EMPTY_STATEMENT', "The schema is empty. One is 'id INT'.");
  }
  try {
    return parseTypeOrSchema(text, { settings });
  } catch (cause) {
    // Spark tries the text as one type first, so any fault in a list of fields is one of syntax.
    if (!(cause instanceof ParseException) || !FIELD_LIST.test(text)) throw cause;
    throw new ParseException('PARSE_SYNTAX_ERROR', cause.message.replace(/^\S+ /, ''), { cause });
  }
}

function parseDdl(text: string, settings: Settings): SqlType {
  const type = parseOrExplain(text, settings);
  if (!SIZED_STRING.test(text.replace(QUOTED, ''))) return type;
  const message = 'CHAR and VARCHAR are only for the columns of tables. Use STRING.';
  throw new AnalysisException('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', message);
}

function notAType(): AnalysisException {
  const message = "The schema is not a type in Spark's JSON form. It may be DDL, as in 'id INT'.";
  return new AnalysisException('PARSE_SYNTAX_ERROR', message);
}

function typeOfJson(json: unknown, settings: Settings, depth = 0): SqlType {
  if (typeof json === 'string') return parseDdl(json, settings);
  if (depth > 200) throw notAType();
  const inner = (child: unknown): SqlType => typeOfJson(child, settings, depth + 1);
  const { type, elementType, keyType, valueType, fields } = Object(json) as Record<string, unknown>;
  if (type === 'array') return sql.arrayType(inner(elementType));
  if (type === 'map') return sql.mapType(inner(keyType), inner(valueType));
  if (type !== 'struct' || !Array.isArray(fields)) throw notAType();
  return sql.structType(
    fields.map((member) => {
      const { name, type: memberType } = Object(member) as Record<string, unknown>;
      if (typeof name !== 'string') throw notAType();
      return sql.field(name, inner(memberType));
    }),
  );
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Anything in it may be null, whatever the text says. */
export function parseSchemaText(text: string, settings: Settings): SqlType {
  return sql.nullableType(typeOfJson(jsonOf(text) ?? text, settings));
}
