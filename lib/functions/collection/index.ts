import type { FunctionDefinition } from '../definition';
import { concat, reverse } from './concat';
import { elementAtFunctions } from './element-at';
import { sizeFunctions } from './size';

export const collectionFunctions: readonly FunctionDefinition[] = [
  concat,
  reverse,
  ...elementAtFunctions,
  ...sizeFunctions,
];
