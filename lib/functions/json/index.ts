import type { FunctionDefinition } from '../definition';

export const jsonFunctions: readonly FunctionDefinition[] = [];
