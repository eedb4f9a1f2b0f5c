import type { FunctionDefinition } from '../definition';
import { explodeFunctions } from './explode';
import { stack } from './stack';

export const generatorFunctions: readonly FunctionDefinition[] = [...explodeFunctions, stack];
