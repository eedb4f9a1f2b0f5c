import type { FunctionDefinition } from '../definition';
import { combineFunctions } from './combine';
import { array } from './create';
import { editFunctions } from './edit';
import { findFunctions } from './find';
import { get, getItem } from './item';
import { sequence } from './sequence';
import { setFunctions } from './sets';
import { shuffle } from './shuffle';
import { sortArray } from './sort';

export const arrayFunctions: readonly FunctionDefinition[] = [
  array,
  get,
  getItem,
  sequence,
  shuffle,
  sortArray,
  ...combineFunctions,
  ...editFunctions,
  ...findFunctions,
  ...setFunctions,
];
