// The second half of an aggregation: what the threads found for one partition is merged, in order.
import { countRows, type Batch } from '../../vector/vector';
import type { Control } from '../threads/control';
import { Aggregator, type Aggregation, type Partial } from './aggregator';
import { chunksOf, groupLists } from './partitions';

export interface MergeSource {
  readonly kind: 'merge';
  readonly aggregation: Aggregation;
  readonly partials: readonly Partial[];
}

export async function* mergeGroups(source: MergeSource, control: Control): AsyncGenerator<Batch> {
  const aggregator = new Aggregator(
    source.aggregation,
    countRows(source.partials.map(({ batch }) => batch)),
  );
  try {
    for (const partial of source.partials) {
      aggregator.merge(partial);
      await control.pause();
    }
    for (const groups of groupLists(aggregator)) {
      for (const chunk of chunksOf(aggregator, groups)) yield aggregator.finish(chunk);
    }
  } finally {
    aggregator.release();
  }
}
