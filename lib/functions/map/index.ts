import type { FunctionDefinition } from '../definition';
import { convertFunctions } from './convert';
import { map } from './create';
import { getMapValue, mapContainsKey } from './lookup';
import { partFunctions } from './parts';

export const mapFunctions: readonly FunctionDefinition[] = [
  map,
  getMapValue,
  mapContainsKey,
  ...convertFunctions,
  ...partFunctions,
];
