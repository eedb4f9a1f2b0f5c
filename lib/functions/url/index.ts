import type { FunctionDefinition } from '../definition';
import { formEncodingFunctions } from './form-encoding';
import { parseUrlFunctions } from './parse-url';

export const urlFunctions: readonly FunctionDefinition[] = [
  ...formEncodingFunctions,
  ...parseUrlFunctions,
];
