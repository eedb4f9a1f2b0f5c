import { internalError, SparkError } from '../../errors/spark-error';
import { usesPositions, withoutPositions } from '../../plan/positions';
import type { Query } from '../../plan/unresolved-relation';
import { attributeOf, over, type Bound } from '../bound';
import type { Context } from '../context';
import { expandFrame } from '../frames';
import { nearestQuery } from '../frames/nearest';
import { bindObserve } from '../frames/observe';
import { bindZip } from '../frames/zip';
import { withInputFiles } from '../input-files';
import { countOperator } from '../limits';
import { refusal } from '../scope';
import { withCache } from './cache';
import { bindAlias, bindDrop, bindRename, bindWithColumns, renameAll } from './columns';
import { bindFilter, bindSort } from './filter-and-sort';
import { bindLateralView } from './generate';
import { bindJoin } from './join';
import { bindWith } from './named-table';
import { bindPivot } from './pivot';
import { bindDeduplicate, bindLimit, bindMapBatches, bindRepartition, bindSample } from './rows';
import { bindAggregate, bindProject, bindSelect } from './select';
import { bindSetOperation } from './set-operation';
import { bindSource, enclosing } from './source';
import { bindToSchema } from './to-schema';
import { bindUnpivot } from './unpivot';

export type QueryOf<K extends Query['kind']> = Query & { readonly kind: K };

/** Operators that cannot run once for each row of an outer query. */
const UNCORRELATED = new Set(['sample', 'tail', 'mapBatches', 'observe', 'pivot', 'unpivot']);

function bindStep(written: Query, input: Bound, context: Context): Bound {
  const query = usesPositions(written)
    ? withoutPositions(
        written,
        input.columns.map(({ name }) => name),
      )
    : written;
  switch (query.kind) {
    case 'select':
      return bindSelect(query, input, context);
    case 'project':
      return bindProject(query.columns, input, context);
    case 'aggregate':
      return bindAggregate(query, input, context);
    case 'filter':
      return bindFilter(query.condition, input, context);
    case 'sort':
      return bindSort(query.keys, input, context);
    case 'withColumns':
      return bindWithColumns(query.columns, input, context);
    case 'rename':
      return bindRename(query.names, input, context);
    case 'drop':
      return bindDrop(query.columns, input, context);
    case 'toDF':
      return renameAll(query.names, input);
    case 'toSchema':
      return bindToSchema(query.fields, input, context);
    case 'alias':
      return bindAlias(query, input);
    case 'pivot':
      return bindPivot(query, input, context);
    case 'unpivot':
      return bindUnpivot(query, input, context);
    case 'lateralView':
      return bindLateralView(query, input, context);
    case 'limit':
    case 'offset':
    case 'tail':
      return bindLimit(query, input, context);
    case 'deduplicate':
      return bindDeduplicate(query.columns, input, context);
    case 'sample':
      return bindSample(query, input);
    case 'repartition':
      return bindRepartition(query, input, context);
    case 'frame': {
      const fields = input.columns.map((each) => ({
        ...attributeOf(each),
        qualifier: each.qualifier,
      }));
      const expansion = expandFrame(query.operation, query.input, fields, context.settings);
      return enclosing(bindQuery(expansion, context, input));
    }
    case 'hint':
      return over(input, input.relation);
    case 'mapBatches':
      return bindMapBatches(query, input);
    case 'observe':
      return bindObserve(query, input, context);
    case 'zip':
      return bindZip(input, bindQuery(query.right, context));
    case 'nearestByJoin':
      return enclosing(bindQuery(nearestQuery(query), context, input));
    case 'join':
      return bindJoin(query, input, context);
    case 'setOperation':
      return bindSetOperation(query, input, context);
    default:
      throw internalError(`A ${query.kind} has no input`);
  }
}

export function correlationBlocked(place: string): SparkError {
  return refusal(
    'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED',
    `A subquery cannot use a column of the outer query ${place}.`,
  );
}

function checkCorrelatedInput(query: Query): void {
  if (UNCORRELATED.has(query.kind)) throw correlationBlocked(`below a ${query.kind}`);
  if (query.kind === 'join' && (query.type === 'right' || query.type === 'full')) {
    throw correlationBlocked(`on the left of a ${query.type} join`);
  }
}

function finish(query: Query, step: Bound, input: Bound | undefined, context: Context): Bound {
  const flat = query.kind === 'setOperation' && query.operator === 'union';
  const grows = step.relation !== input?.relation && !flat;
  const depth = Math.max(step.depth ?? 0, input?.depth ?? 0) + (grows ? 1 : 0);
  countOperator(context.progress, depth);
  const sources = step.sources ?? (input && [input]);
  const relation = context.progress.describesFiles
    ? withInputFiles(step.relation, context)
    : step.relation;
  return { ...step, relation, query, sources, depth };
}

function firstInput(query: Query): Query | undefined {
  if ('left' in query) return query.left;
  return 'input' in query && query.kind !== 'with' ? query.input : undefined;
}

/**
 * Binds a query with new attributes. The chain of its first inputs, which can be long, is bound in
 * a loop, from `start` if that is a part of it.
 */
export function bindQuery(root: Query, context: Context, start?: Bound): Bound {
  const chain: Query[] = [];
  let next: Query | undefined = root;
  for (; next && next !== start?.query; next = firstInput(next)) chain.push(next);
  const references = context.correlation?.references ?? [];
  const earlier = references.length;
  let bound = next && start;
  for (const query of chain.reverse()) {
    try {
      if (references.length > earlier) checkCorrelatedInput(query);
      const step = bound
        ? bindStep(query, bound, context)
        : query.kind === 'with'
          ? bindWith(query, context)
          : bindSource(query, context);
      bound = finish(query, step, bound, context);
      if (references.length === earlier) bound = withCache(query, bound, context);
    } catch (error) {
      throw error instanceof SparkError ? error.locate(query.origin) : error;
    }
  }
  return bound as Bound;
}
