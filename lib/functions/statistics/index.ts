import type { FunctionDefinition } from '../definition';

export const statisticsFunctions: readonly FunctionDefinition[] = [];
