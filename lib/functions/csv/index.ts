import type { FunctionDefinition } from '../definition';

export const csvFunctions: readonly FunctionDefinition[] = [];
