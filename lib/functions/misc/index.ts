import type { FunctionDefinition } from '../definition';
import { aesFunctions } from './aes';
import { assertionFunctions } from './assertions';
import { environmentFunctions } from './environment';
import { hmacFunctions } from './hmac';
import { uuidFunctions } from './uuid';

export const miscFunctions: readonly FunctionDefinition[] = [
  ...aesFunctions,
  ...assertionFunctions,
  ...environmentFunctions,
  ...hmacFunctions,
  ...uuidFunctions,
];
