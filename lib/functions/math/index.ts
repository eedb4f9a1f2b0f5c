import type { FunctionDefinition } from '../definition';
import { operators } from './arithmetic/operators';
import { abs, negative, positive } from './arithmetic/unary';

export const mathFunctions: readonly FunctionDefinition[] = [...operators, abs, negative, positive];
