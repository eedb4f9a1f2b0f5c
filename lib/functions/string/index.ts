import type { FunctionDefinition } from '../definition';
import { binaryFunctions } from './binary';
import { codePointFunctions } from './code-points';
import { concatFunctions } from './concat';
import { encodeFunctions } from './encode';
import { numberFormatFunctions } from './formats/conversions';
import { formatNumberFunctions } from './formats/format-number';
import { formatStringFunctions } from './formats/format-string';
import { lengthFunctions } from './length';
import { letterCaseFunctions } from './letter-case';
import { likeFunctions } from './like';
import { randomFunctions } from './random';
import { regexpFunctions } from './regexp/functions';
import { replaceFunctions } from './replace';
import { reshapeFunctions } from './reshape';
import { searchFunctions } from './search';
import { sentenceFunctions } from './sentences';
import { similarityFunctions } from './similarity';
import { splitFunctions } from './split';
import { substringFunctions } from './substring';
import { trimFunctions } from './trim';

export const stringFunctions: readonly FunctionDefinition[] = [
  ...binaryFunctions,
  ...codePointFunctions,
  ...concatFunctions,
  ...encodeFunctions,
  ...numberFormatFunctions,
  ...formatNumberFunctions,
  ...formatStringFunctions,
  ...lengthFunctions,
  ...letterCaseFunctions,
  ...likeFunctions,
  ...randomFunctions,
  ...regexpFunctions,
  ...replaceFunctions,
  ...reshapeFunctions,
  ...searchFunctions,
  ...sentenceFunctions,
  ...similarityFunctions,
  ...splitFunctions,
  ...substringFunctions,
  ...trimFunctions,
];
