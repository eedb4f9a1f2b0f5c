import type { FunctionDefinition } from '../definition';

export const aggregateFunctions: readonly FunctionDefinition[] = [];
