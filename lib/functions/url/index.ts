import type { FunctionDefinition } from '../definition';

export const urlFunctions: readonly FunctionDefinition[] = [];
