import type { FunctionDefinition } from '../definition';

export const generatorFunctions: readonly FunctionDefinition[] = [];
