// WITH RECURSIVE: an anchor, and a step that is run on the rows of the level before until none come.
import { SparkError } from '../../errors/spark-error';
import { newAttribute } from '../../plan/expression';
import type { BatchMapper, Relation } from '../../plan/relation';
import { inputsOf } from '../../plan/relation-walk';
import type { CommonTable } from '../../plan/unresolved-relation';
import { widerType } from '../../types/coercion';
import { asNullable, sameType, typeSql, type Field } from '../../types/sql-type';
import { countRows, type Batch } from '../../vector/vector';
import { attributeOf, boundOf, exactRelation, type Bound } from '../bound';
import type { Context } from '../context';
import { quoted } from '../names';
import { refusal } from '../scope';
import { bindQuery, correlationBlocked } from './bind-query';
import { renameAll } from './columns';
import { castColumns } from './set-operation';
import { bindData } from './source';

const LIMITS = {
  LEVEL: ['spark.sql.cteRecursionLevelLimit', 100],
  ROW: ['spark.sql.cteRecursionRowLimit', 1_000_000],
} as const;

function checkLimit(
  kind: keyof typeof LIMITS,
  reached: number,
  { settings }: Context,
  given?: number,
): void {
  const [key, otherwise] = LIMITS[kind];
  const most = given ?? Number(settings.conf[key] ?? otherwise);
  if (most < 0 || reached <= most) return;
  throw new SparkError(
    `RECURSION_${kind}_LIMIT_EXCEEDED`,
    `A recursion has not ended after ${most} ${kind.toLowerCase()}s. Make it end, or raise ${key}.`,
  );
}

/** How often `plan` reads `batches` in a way that treats each of their rows by itself. */
function plainReads(plan: Relation, batches: readonly Batch[]): number {
  if (plan.kind === 'table') return Number(plan.batches === batches);
  if (plan.kind === 'aggregate' || (plan.kind === 'join' && plan.type === 'full')) return 0;
  const outer = plan.kind === 'join' && plan.type !== 'inner';
  const inputs = outer ? [plan.type === 'right' ? plan.right : plan.left] : inputsOf(plan);
  return inputs.reduce((count, input) => count + plainReads(input, batches), 0);
}

function conformed(step: Bound, fields: readonly Field[], context: Context): Relation {
  if (step.columns.length !== fields.length) {
    const counts = `${fields.length} and ${step.columns.length}`;
    throw refusal('NUM_COLUMNS_MISMATCH', `The sides of UNION have ${counts} columns.`);
  }
  const types = fields.map(({ name, type }, index) => {
    const other = step.columns[index].attribute.type;
    const wider = widerType(type, other, context.settings);
    if (wider && sameType(wider, type)) return type;
    const message = `${quoted(name)} starts as ${typeSql(type)}, which cannot hold ${typeSql(other)}.`;
    throw refusal('CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE', `${message} Cast the first side.`);
  });
  return castColumns(step, types, context);
}

function iterate(
  stepFor: (level: readonly Batch[]) => Relation,
  maxLevel: number | undefined,
  context: Context,
): BatchMapper {
  return async function* (anchor, _, { signal }) {
    let source = anchor;
    for (let depth = 1, rows = 0; ; depth++) {
      const level: Batch[] = [];
      for await (const batch of source) {
        checkLimit('ROW', (rows += batch.length), context);
        level.push(batch);
        yield batch;
      }
      if (countRows(level) === 0) return;
      checkLimit('LEVEL', depth, context, maxLevel);
      source = context.resources.rowsOf(stepFor(level), signal);
    }
  };
}

function withSelf(name: string, bind: () => Bound, context: Context): Context {
  return { ...context, commonTables: { name, bind, next: context.commonTables } };
}

/** The context of any part of a recursive table but its step. */
export function withoutSelf(name: string, context: Context): Context {
  const refuse = (): never => {
    const message = `${quoted(name)} can use itself only on the right of a UNION ALL at its top.`;
    throw refusal('INVALID_RECURSIVE_CTE', message);
  };
  return withSelf(name, refuse, context);
}

/** Gives nothing for a table that turns out not to be a union which uses itself. */
export function bindRecursion(
  { name, columns, maxLevel, query }: CommonTable,
  context: Context,
): Bound | undefined {
  if (query.kind !== 'setOperation' || query.operator !== 'union') return undefined;
  const outerUses = context.correlation?.references.length;
  const first = bindQuery(query.left, withoutSelf(name, context));
  const anchor = columns ? renameAll(columns, first) : first;
  const fields = anchor.columns.map(attributeOf).map(asNullable);
  let uses = 0;
  const bindStep = (level: readonly Batch[]): Bound => {
    const own = { ...context, progress: { ...context.progress } };
    const step = bindQuery(
      query.right,
      withSelf(name, () => (uses++, bindData(fields, level)), own),
    );
    context.progress.readsClock ||= own.progress.readsClock;
    return step;
  };
  const noRows: Batch[] = [];
  const trial = bindStep(noRows);
  if (uses === 0) return undefined;
  if (!query.all) {
    throw refusal('UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', `${quoted(name)} needs UNION ALL.`);
  }
  if (context.correlation?.references.length !== outerUses)
    throw correlationBlocked('in a recursion');
  if (plainReads(conformed(trial, fields, context), noRows) < uses) {
    const places = 'an aggregate, a subquery or the optional side of a join';
    throw refusal(
      'INVALID_RECURSIVE_REFERENCE.PLACE',
      `${quoted(name)} cannot use itself in ${places}.`,
    );
  }
  const map = iterate((level) => conformed(bindStep(level), fields, context), maxLevel, context);
  return boundOf({
    kind: 'mapBatches',
    input: exactRelation(anchor),
    output: fields.map(newAttribute),
    map,
  });
}
