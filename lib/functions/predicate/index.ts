import type { FunctionDefinition } from '../definition';
import { comparisons } from './comparison';
import { keyBytesFunction } from './key-bytes';
import { logic } from './logic';
import { membership } from './membership';
import { missingValueTests } from './missing';
import { positiveZeros } from './positive-zeros';

export const predicateFunctions: readonly FunctionDefinition[] = [
  ...comparisons,
  ...logic,
  ...membership,
  ...missingValueTests,
  keyBytesFunction,
  positiveZeros,
];
