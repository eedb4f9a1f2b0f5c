import type { FunctionDefinition } from '../definition';
import { digests } from './digests';
import { rowHashes } from './row-hashes';

export const hashFunctions: readonly FunctionDefinition[] = [...rowHashes, ...digests];
