import type { FunctionDefinition } from '../definition';
import { counterDiff } from './counter';
import { offsets } from './offsets';
import { rankings } from './ranking';

export const windowFunctions: readonly FunctionDefinition[] = [
  ...rankings,
  ...offsets,
  counterDiff,
];
