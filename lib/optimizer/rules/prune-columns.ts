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

/** For each mark of a shared part, the positions of the columns that some copy of it needs. */
type Uses = Map<symbol, Set<number>>;

function* exactly(node: Relation, columns: readonly Attribute[], uses: Uses): Descent {
  return narrowed(yield prune(node, idsOf(columns), uses), columns);
}

/** The result has those columns of `original` that are in `needed`, and perhaps others. */
function* prune(original: Relation, needed: Ids, uses: Uses): Descent {
  const node = withoutUnused(original, needed);
  if (node.kind === 'window' && node.functions.length === 0)
    return yield prune(node.input, needed, uses);
  if (node.kind === 'join' && node.mark && !needed.has(node.mark.id))
    return yield prune(node.left, needed, uses);
  if (node.kind === 'mapBatches')
    return { ...node, input: yield exactly(node.input, outputOf(node.input), uses) };
  if (node.kind === 'shared') {
    const [output, used] = [outputOf(node), uses.get(node.mark) ?? new Set<number>()];
    output.forEach(({ id }, position) => needed.has(id) && used.add(position));
    uses.set(node.mark, used);
    const columns = output.filter((_, position) => used.has(position));
    return { ...node, input: yield exactly(node.input, columns, uses) };
  }
  if (node.kind === 'union') {
    const pick = picker(node.output, needed);
    return yield* overInputs({ ...node, output: pick(node.output) }, (input) =>
      exactly(input, pick(outputOf(input)), uses),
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
          uses,
        )
      : prune(input, read, uses),
  );
}

/** Reads, computes and carries only the columns that the result depends on. */
export function pruneColumns(plan: Relation): Relation {
  const uses: Uses = new Map();
  const pass = (): Relation => descend(exactly(plan, outputOf(plan), uses));
  const pruned = pass();
  // Each copy of a shared part must give what any of them is asked for, which is only now known.
  return uses.size > 0 ? pass() : pruned;
}
