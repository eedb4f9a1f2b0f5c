import type { FunctionDefinition } from '../definition';
import { fromCsv } from './from-csv';
import { schemaOfCsv } from './schema-of-csv';
import { toCsv } from './to-csv';

export const csvFunctions: readonly FunctionDefinition[] = [fromCsv, schemaOfCsv, toCsv];
