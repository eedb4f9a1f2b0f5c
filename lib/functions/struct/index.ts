import type { FunctionDefinition } from '../definition';
import { namedStruct, struct } from './create';
import { getArrayFields, getField } from './field';

export const structFunctions: readonly FunctionDefinition[] = [
  struct,
  namedStruct,
  getField,
  getArrayFields,
];
