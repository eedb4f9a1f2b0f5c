import type { FunctionDefinition } from '../definition';
import { array } from './create';
import { get, getItem } from './item';

export const arrayFunctions: readonly FunctionDefinition[] = [array, get, getItem];
