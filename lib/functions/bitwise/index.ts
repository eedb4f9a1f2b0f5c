import type { FunctionDefinition } from '../definition';

export const bitwiseFunctions: readonly FunctionDefinition[] = [];
