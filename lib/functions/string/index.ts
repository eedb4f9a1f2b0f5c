import type { FunctionDefinition } from '../definition';
import { concatFunctions } from './concat';
import { lengthFunctions } from './length';
import { letterCaseFunctions } from './letter-case';
import { likeFunctions } from './like';
import { reshapeFunctions } from './reshape';
import { searchFunctions } from './search';
import { substringFunctions } from './substring';
import { trimFunctions } from './trim';

export const stringFunctions: readonly FunctionDefinition[] = [
  ...concatFunctions,
  ...lengthFunctions,
  ...letterCaseFunctions,
  ...likeFunctions,
  ...reshapeFunctions,
  ...searchFunctions,
  ...substringFunctions,
  ...trimFunctions,
];
