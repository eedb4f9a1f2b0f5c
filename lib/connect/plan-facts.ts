import type { PlanFacts } from '../backend/backend';
import { StorageLevel } from '../backend/storage-level';
import type { Relation, Request, Response } from './protocol/schema';

type Analyze = (request: Request<'AnalyzePlan'>) => Promise<Response<'AnalyzePlan'>>;

/** How a server is asked for each fact. It leaves out whatever is false, zero or empty. */
export const PLAN_FACTS: {
  [Fact in keyof PlanFacts]: (ask: Analyze, root: Relation) => Promise<PlanFacts[Fact]>;
} = {
  inputFiles: async (ask, root) => [
    ...((await ask({ inputFiles: { plan: { root } } })).inputFiles?.files ?? []),
  ],
  isLocal: async (ask, root) => !!(await ask({ isLocal: { plan: { root } } })).isLocal?.isLocal,
  semanticHash: async (ask, root) =>
    (await ask({ semanticHash: { plan: { root } } })).semanticHash?.result ?? 0,
  storageLevel: async (ask, relation) => {
    const { useDisk, useMemory, useOffHeap, deserialized, replication } =
      (await ask({ getStorageLevel: { relation } })).getStorageLevel?.storageLevel ?? {};
    return new StorageLevel(!!useDisk, !!useMemory, !!useOffHeap, !!deserialized, replication);
  },
};
