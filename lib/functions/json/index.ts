import type { FunctionDefinition } from '../definition';
import { fromJson } from './from-json';
import { inspectFunctions } from './inspect';
import { schemaOfJson } from './schema-of-json';
import { toJson } from './to-json';

export const jsonFunctions: readonly FunctionDefinition[] = [
  fromJson,
  toJson,
  schemaOfJson,
  ...inspectFunctions,
];
