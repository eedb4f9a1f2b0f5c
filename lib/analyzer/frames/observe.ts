import { PassThrough } from 'node:stream';
import type { BatchMapper, MapBatches, Relation } from '../../plan/relation';
import { expressionsOf, inputsOf, transformPlan } from '../../plan/relation-walk';
import type { Batch } from '../../vector/vector';
import { attributeOf, exactRelation, oneRow, reissued, type Bound } from '../bound';
import type { Context } from '../context';
import type { QueryOf } from '../queries/bind-query';
import { bindAggregate } from '../queries/select';
import { refusal } from '../scope';

function checkMetrics(plan: Relation): void {
  const fault =
    (plan.kind === 'window' && ['WINDOW_EXPRESSIONS', 'a window']) ||
    (expressionsOf(plan).some((each) => each.kind === 'aggregate' && each.distinct) && [
      'AGGREGATE_EXPRESSION_WITH_DISTINCT',
      'DISTINCT',
    ]);
  if (fault)
    throw refusal(
      `INVALID_OBSERVED_METRICS.${fault[0]}_UNSUPPORTED`,
      `An observed metric cannot use ${fault[1]}.`,
    );
  inputsOf(plan).forEach(checkMetrics);
}

/** Hands each batch on, and also to `measure`, which is done before the last one is. */
function tapped(measure: (batches: AsyncIterable<Batch>) => Promise<void>): BatchMapper {
  return async function* (batches) {
    const feed = new PassThrough({ objectMode: true, highWaterMark: 1 });
    const measured = measure(feed);
    measured.catch(() => undefined); // It is awaited below.
    let failed = false;
    try {
      for await (const batch of batches) {
        await Promise.race([new Promise((taken) => feed.write(batch, taken)), measured]);
        yield batch;
      }
    } catch (error) {
      failed = true;
      throw error;
    } finally {
      // A reader that stops early, as a limit does, still gets the metrics of what has passed.
      if (failed) feed.destroy();
      else await Promise.all([feed.end(), measured]);
    }
  };
}

/** The same rows, which a second plan aggregates as they pass. */
export function bindObserve(
  { metrics, report }: QueryOf<'observe'>,
  input: Bound,
  context: Context,
): Bound {
  const output = input.columns.map(attributeOf);
  const tap: MapBatches = {
    kind: 'mapBatches',
    input: oneRow().relation,
    output,
    map: (none) => none,
  };
  const measures = bindAggregate(
    {
      kind: 'aggregate',
      input: { kind: 'oneRow' },
      grouping: 'groupBy',
      keys: [],
      aggregates: metrics,
    },
    { ...input, relation: tap, hidden: [], below: undefined },
    context,
  );
  const plan = exactRelation(measures);
  checkMetrics(plan);
  if (!report) return { ...input, sources: [input] };
  const map = tapped(async (feed) => {
    const fed = transformPlan(plan, (node) => (node === tap ? { ...tap, map: () => feed } : node));
    await report(measures.columns.map(attributeOf), context.resources.rowsOf(fed));
  });
  const columns = input.columns.map((column) => reissued(column));
  const relation: Relation = {
    kind: 'mapBatches',
    input: exactRelation(input),
    output: columns.map(attributeOf),
    map,
  };
  return { relation, columns, hidden: [] };
}
