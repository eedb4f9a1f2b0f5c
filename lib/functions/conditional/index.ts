import type { FunctionDefinition } from '../definition';
import { attempt } from './attempt';
import { branches } from './case';
import { extremes } from './extremes';
import { nullHandling } from './nulls';

export const conditionalFunctions: readonly FunctionDefinition[] = [
  ...branches,
  ...nullHandling,
  ...extremes,
  attempt,
];
