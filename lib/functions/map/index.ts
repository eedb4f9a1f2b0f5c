import type { FunctionDefinition } from '../definition';
import { map } from './create';
import { getMapValue } from './lookup';

export const mapFunctions: readonly FunctionDefinition[] = [map, getMapValue];
