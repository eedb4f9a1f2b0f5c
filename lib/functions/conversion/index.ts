import type { FunctionDefinition } from '../definition';

export const conversionFunctions: readonly FunctionDefinition[] = [];
