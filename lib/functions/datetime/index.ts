import type { FunctionDefinition } from '../definition';
import { temporalOperator } from './arithmetic';
import { timeBucket } from './bucket';
import { convertZoneFunctions } from './convert-zone';
import { currentFunctions } from './current';
import { dateArithmeticFunctions } from './date-arithmetic';
import { datePartFunctions } from './date-parts';
import { epochFunctions } from './epoch';
import { extractFunctions } from './extract';
import { formatFunctions } from './format';
import { makeDatetimeFunctions } from './make-datetime';
import { makeIntervalFunctions } from './make-interval';
import { nanosecondFunctions } from './nanoseconds';
import { parseFunctions } from './parse';
import { timePartFunctions } from './time-parts';
import { timeWindowFunctions } from './time-window';
import { truncateFunctions } from './truncate';
import { unitFunctions } from './units';
import { wallClockFunctions } from './wall-clock';

export const datetimeFunctions: readonly FunctionDefinition[] = [
  temporalOperator,
  timeBucket,
  ...convertZoneFunctions,
  ...currentFunctions,
  ...dateArithmeticFunctions,
  ...datePartFunctions,
  ...epochFunctions,
  ...extractFunctions,
  ...formatFunctions,
  ...makeDatetimeFunctions,
  ...makeIntervalFunctions,
  ...nanosecondFunctions,
  ...parseFunctions,
  ...timePartFunctions,
  ...timeWindowFunctions,
  ...truncateFunctions,
  ...unitFunctions,
  ...wallClockFunctions,
];
