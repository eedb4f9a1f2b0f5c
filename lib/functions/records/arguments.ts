// The constant arguments of from_json, to_csv and the like. Column names do not show them.
import { AnalysisException } from '../../errors/spark-error';
import type { Call, Expression } from '../../plan/expression';
import type { FileOptions } from '../../plan/file-source';
import { STRING, type SqlType } from '../../types/sql-type';
import type { MapValue } from '../../types/value';
import { checkZone } from '../../types/zone';
import type { ResolveContext } from '../definition';
import { coerce, constantArgument, exactly, mismatch } from '../signature';
import type { OptionSource } from './options';
import { parseSchemaText } from './schema-text';

/** The options in an argument such as `map('mode', 'FAILFAST')`, which may be left out. */
export function optionsArgument(
  args: readonly Expression[],
  index: number,
  context: ResolveContext,
): FileOptions {
  const argument = args.at(index);
  if (!argument) return {};
  const { type } = argument;
  const isMapCall = argument.kind === 'call' && argument.name === 'map' && type.kind === 'map';
  const value = isMapCall ? context.constant(argument) : undefined;
  const advice = `The options of \`${context.name}\` are written as map('name', 'value', ...)`;
  if (isMapCall && (type.key.kind !== 'string' || type.value.kind !== 'string')) {
    throw new AnalysisException('INVALID_OPTIONS.NON_STRING_TYPE', `${advice}, all strings.`);
  }
  if (!value) {
    throw new AnalysisException('INVALID_OPTIONS.NON_MAP_FUNCTION', `${advice}, all constants.`);
  }
  const { keys, values } = value as MapValue;
  const options = Object.fromEntries(
    keys.map((key, at) => [(key as string).toLowerCase(), (values[at] as string) ?? undefined]),
  );
  if (options.timezone !== undefined) checkZone(options.timezone);
  return options;
}

/** The options of a call that keeps those of `optionsArgument` as its own. */
export function optionsOf({ options, settings }: Call): OptionSource {
  return { options: options as FileOptions, settings };
}

export function schemaArgument(
  args: readonly Expression[],
  index: number,
  context: ResolveContext,
): SqlType {
  const text = args[index].type.kind === 'string' ? context.constant(args[index]) : undefined;
  if (typeof text === 'string') return parseSchemaText(text, context.settings);
  const message = `The schema of \`${context.name}\` must be a constant string, such as 'id INT'.`;
  throw new AnalysisException('INVALID_SCHEMA.NON_STRING_LITERAL', message);
}

/** The first argument, which is a sample record to take a schema from. */
export function exampleArgument(args: readonly Expression[], context: ResolveContext): string {
  const text = constantArgument(args, 0, context);
  if (text === null) throw mismatch(context, 'UNEXPECTED_NULL', 'needs a text that is not NULL');
  coerce(args, 0, exactly(STRING), context);
  return text as string;
}
