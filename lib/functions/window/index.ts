import type { FunctionDefinition } from '../definition';
import { offsets } from './offsets';
import { rankings } from './ranking';

export const windowFunctions: readonly FunctionDefinition[] = [...rankings, ...offsets];
