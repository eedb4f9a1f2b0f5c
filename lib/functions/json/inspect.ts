// The functions that look into a JSON text without a schema. A malformed text gives NULL.
import { arrayType, INT, STRING } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { recordsType } from '../array/elements';
import type { ScalarFunction } from '../definition';
import { checkArity, exactly, mismatch, signature } from '../signature';
import { extract, parsePath, type Step } from './path';
import { valueText } from './rewrite';
import { Scanner, type Token } from './scanner';
import { asMalformed, HIVE_SYNTAX } from './syntax';

const TEXT = exactly(STRING);

let shared: Scanner | undefined;

function inspect(text: string, read: (scanner: Scanner, token: Token) => Value): Value {
  const scanner = (shared ??= new Scanner(HIVE_SYNTAX)).resetTo(text);
  try {
    const token = scanner.root();
    return token ? read(scanner, token) : null;
  } catch (error) {
    asMalformed(error);
    return null;
  }
}

const getJsonObject: ScalarFunction = {
  name: 'get_json_object',
  docs: {
    usage: 'get_json_object(text, path)',
    summary: "What a path of `$`, `.name`, `['name']`, `[0]` and `[*]` leads to, as text.",
    example: [`get_json_object('{"trees": [{"name": "oak"}]}', '$.trees[0].name')`, 'oak'],
  },
  resolve: signature([TEXT, TEXT], STRING, { nullable: true }),
  evaluate() {
    let last: { readonly path: string; readonly steps?: Step[] } | undefined;
    return (text: string, path: string) => {
      if (last?.path !== path) last = { path, steps: parsePath(path) };
      const { steps } = last;
      return steps ? inspect(text, (scanner, token) => extract(scanner, token, steps)) : null;
    };
  },
};

function readMembers(scanner: Scanner, names: readonly (string | null)[]): Value[] {
  const texts: Value[] = names.map(() => null);
  while (scanner.nextName()) {
    const name = scanner.text();
    const token = scanner.value();
    if (token !== 'null' && names.includes(name)) {
      const text = valueText(scanner, token);
      names.forEach((each, at) => each === name && (texts[at] = text));
    } else scanner.skip(token);
  }
  return texts;
}

const jsonTuple: ScalarFunction = {
  name: 'json_tuple',
  generator: true,
  takesNulls: true,
  docs: {
    usage: 'json_tuple(text, name, ...)',
    summary: 'One row with the named members of a JSON object as text, in `c0`, `c1` and so on.',
    example: [`SELECT c1 FROM json_tuple('{"id": 7, "tree": "oak"}', 'id', 'tree')`, 'oak'],
  },
  resolve(args, context) {
    checkArity(args, context, 2, Infinity);
    if (args.some(({ type }) => type.kind !== 'string')) {
      throw mismatch(context, 'NON_STRING_TYPE', 'takes only strings');
    }
    const type = recordsType(args.slice(1).map((_, column) => [`c${column}`, STRING, true]));
    return { args, type, nullable: false };
  },
  evaluate:
    () =>
    (text: string | null, ...names: (string | null)[]) => [
      inspect(text ?? '', (scanner, token) =>
        token === 'object' ? readMembers(scanner, names) : null,
      ) ?? names.map(() => null),
    ],
};

function countElements(scanner: Scanner, token: Token): Value {
  if (token !== 'array') return null;
  let count = 0;
  for (; scanner.nextElement(); count++) scanner.skip(scanner.value());
  return count;
}

const jsonArrayLength: ScalarFunction = {
  name: 'json_array_length',
  docs: {
    usage: 'json_array_length(text)',
    summary: 'The number of elements in a JSON array, or NULL for any other text.',
    example: ["json_array_length('[1, [2, 3], null]')", '3'],
  },
  resolve: signature([TEXT], INT, { nullable: true }),
  evaluate: () => (text: string) => inspect(text, countElements),
};

function readNames(scanner: Scanner, token: Token): Value {
  if (token !== 'object') return null;
  const names: string[] = [];
  for (; scanner.nextName(); scanner.skip(scanner.value())) names.push(scanner.text());
  return names;
}

const jsonObjectKeys: ScalarFunction = {
  name: 'json_object_keys',
  docs: {
    usage: 'json_object_keys(text)',
    summary: "The names of a JSON object's own members, or NULL for any other text.",
    example: [`json_object_keys('{"id": 7, "size": {"height": 3}}')`, '[id, size]'],
  },
  resolve: signature([TEXT], arrayType(STRING), { nullable: true }),
  evaluate: () => (text: string) => inspect(text, readNames),
};

export const inspectFunctions = [getJsonObject, jsonTuple, jsonArrayLength, jsonObjectKeys];
