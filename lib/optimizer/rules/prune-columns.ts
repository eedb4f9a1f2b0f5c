import type { Attribute, Expression } from '../../plan/expression';
import { attributesOf } from '../../plan/expression-walk';
import type { Relation } from '../../plan/relation';
import { expressionsOf, outputOf } from '../../plan/relation-walk';
import { narrowed, ONE_ROW } from '../operators';
import { idsOf, type Ids } from '../properties';
import { descend, overInputs, type Descent } from '../traversal';

/** The operators that hold or copy their input's rows, so that each needless column costs. */
const HOLDERS = new Set(['join', 'sort', 'window', 'tail']);

function addReads(ids: Set<number>, expressions: readonly Expression[]): Set<number> {
  for (const expression of expressions) {
    if (expression.kind === 'attribute') ids.add(expression.id);
    else for (const { id } of attributesOf([expression])) ids.add(id);
  }
  return ids;
}

/** Picks from any list the items whose column in `output` is needed. */
function picker(output: readonly Attribute[], needed: Ids): <T>(items: readonly T[]) => T[] {
  return (items) => items.filter((_, index) => needed.has(output[index].id));
}

/** `node` without the columns of its own making that nothing needs. */
function withoutUnused(node: Relation, needed: Ids): Relation {
  const used = ({ attribute }: { attribute: Attribute }): boolean => needed.has(attribute.id);
  if ('output' in node && node.output.every(({ id }) => needed.has(id))) return node;
  const pick = picker('output' in node ? node.output : [], needed);
  switch (node.kind) {
    case 'table':
    case 'cached':
    case 'fileScan':
      return { ...node, output: pick(node.output), columns: pick(node.columns) };
    case 'values':
      return { ...node, output: pick(node.output), rows: node.rows.map(pick) };
    case 'expand':
      return { ...node, output: pick(node.output), projections: node.projections.map(pick) };
    case 'project':
      return node.columns.every(used) ? node : { ...node, columns: node.columns.filter(used) };
    case 'aggregate': {
      const aggregates = node.aggregates.filter(used);
      return node.keys.length + aggregates.length > 0 ? { ...node, aggregates } : ONE_ROW;
    }
    case 'window':
      return { ...node, functions: node.functions.filter(used) };
    default:
      return node;
  }
}

function* exactly(node: Relation, columns: readonly Attribute[]): Descent {
  return narrowed(yield prune(node, idsOf(columns)), columns);
}

/** The result has those columns of `original` that are in `needed`, and perhaps others. */
function* prune(original: Relation, needed: Ids): Descent {
  const node = withoutUnused(original, needed);
  if (node.kind === 'window' && node.functions.length === 0) return yield prune(node.input, needed);
  if (node.kind === 'join' && node.mark && !needed.has(node.mark.id))
    return yield prune(node.left, needed);
  if (node.kind === 'mapBatches')
    return { ...node, input: yield exactly(node.input, outputOf(node.input)) };
  if (node.kind === 'union') {
    const pick = picker(node.output, needed);
    return yield* overInputs({ ...node, output: pick(node.output) }, (input) =>
      exactly(input, pick(outputOf(input))),
    );
  }
  const replacesColumns =
    node.kind === 'project' || node.kind === 'aggregate' || node.kind === 'expand';
  const read = addReads(new Set(replacesColumns ? [] : needed), expressionsOf(node));
  return yield* overInputs(node, (input) =>
    HOLDERS.has(node.kind)
      ? exactly(
          input,
          outputOf(input).filter(({ id }) => read.has(id)),
        )
      : prune(input, read),
  );
}

/** Reads, computes and carries only the columns that the result depends on. */
export function pruneColumns(plan: Relation): Relation {
  return descend(exactly(plan, outputOf(plan)));
}
