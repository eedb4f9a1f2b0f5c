import type { FunctionDefinition } from '../definition';

export const lambdaFunctions: readonly FunctionDefinition[] = [];
