import type { FunctionDefinition } from '../definition';
import { cast, tryCast } from './cast';
import { namedCasts } from './named';

export { canCast, castIsNullable, checkCast } from './rules';
export { prettyPrinter } from './to-string';
export { valueCaster } from './value-caster';

export const conversionFunctions: readonly FunctionDefinition[] = [cast, tryCast, ...namedCasts];
