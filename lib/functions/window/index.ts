import type { FunctionDefinition } from '../definition';

export const windowFunctions: readonly FunctionDefinition[] = [];
