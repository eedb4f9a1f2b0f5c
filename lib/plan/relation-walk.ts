import type { Attribute, Expression, Named } from './expression';
import { mapHeld, mapSame, withChanges } from './expression-walk';
import type { Join, Relation } from './relation';

export function inputsOf(node: Relation): readonly Relation[] {
  if ('input' in node) return [node.input];
  if ('left' in node) return [node.left, node.right];
  return node.kind === 'union' ? node.inputs : [];
}

/** Rewrites the direct inputs, and gives the same node when none changed. */
export function mapInputs(node: Relation, rewrite: (input: Relation) => Relation): Relation {
  if ('input' in node) return withChanges(node, { input: rewrite(node.input) });
  if ('left' in node) {
    return withChanges(node, { left: rewrite(node.left), right: rewrite(node.right) });
  }
  if (node.kind !== 'union') return node;
  return withChanges(node, { inputs: mapSame(node.inputs, rewrite) });
}

/** Rewrites every operator, inputs first. */
export function transformPlan(node: Relation, rewrite: (node: Relation) => Relation): Relation {
  return rewrite(mapInputs(node, (input) => transformPlan(input, rewrite)));
}

/** Rewrites one operator's own expressions. An aggregate or a window must stay one. */
export function mapExpressions(
  node: Relation,
  rewrite: (expression: Expression) => Expression,
): Relation {
  switch (node.kind) {
    case 'values':
      return withChanges(node, { rows: mapSame(node.rows, (row) => mapSame(row, rewrite)) });
    case 'fileScan':
      return withChanges(node, { filters: mapSame(node.filters, rewrite) });
    case 'project':
      return withChanges(node, { columns: mapHeld(node.columns, rewrite) });
    case 'filter':
      return withChanges(node, { condition: rewrite(node.condition) });
    case 'aggregate':
      return withChanges(node, {
        keys: mapHeld(node.keys, rewrite),
        aggregates: mapHeld(node.aggregates, rewrite),
      });
    case 'expand':
      return withChanges(node, {
        projections: mapSame(node.projections, (row) => mapSame(row, rewrite)),
      });
    case 'generate':
      return withChanges(node, { generator: rewrite(node.generator) });
    case 'window':
      return withChanges(node, { functions: mapHeld(node.functions, rewrite) });
    case 'sort':
      return withChanges(node, { keys: mapHeld(node.keys, rewrite) });
    case 'deduplicate':
      return withChanges(node, { keys: mapSame(node.keys, (key) => rewrite(key) as Attribute) });
    case 'join':
      return withChanges(node, {
        keys: mapSame(node.keys, (key) =>
          withChanges(key, { left: rewrite(key.left), right: rewrite(key.right) }),
        ),
        condition: node.condition && rewrite(node.condition),
      });
    default:
      return node;
  }
}

export function expressionsOf(node: Relation): Expression[] {
  const found: Expression[] = [];
  mapExpressions(node, (expression) => (found.push(expression), expression));
  return found;
}

function attributes(columns: readonly Named[]): Attribute[] {
  return columns.map(({ attribute }) => attribute);
}

function padded(side: readonly Attribute[], mayBeMissing: boolean): readonly Attribute[] {
  return mayBeMissing ? mapSame(side, (each) => withChanges(each, { nullable: true })) : side;
}

function joinOutput({ type, left, right, mark }: Join): readonly Attribute[] {
  if (type === 'semi' || type === 'anti') return outputOf(left);
  if (mark) return [...outputOf(left), mark];
  return [
    ...padded(outputOf(left), type === 'right' || type === 'full'),
    ...padded(outputOf(right), type !== 'inner' && type !== 'right'),
  ];
}

function deriveOutput(node: Relation): readonly Attribute[] {
  if ('output' in node) return node.output;
  switch (node.kind) {
    case 'project':
      return attributes(node.columns);
    case 'aggregate':
      return attributes([...node.keys, ...node.aggregates]);
    case 'generate':
      return [...outputOf(node.input), ...node.generated];
    case 'window':
      return [...outputOf(node.input), ...attributes(node.functions)];
    case 'join':
      return joinOutput(node);
    case 'setOperation':
      return outputOf(node.left);
    default:
      return outputOf(node.input);
  }
}

const outputs = new WeakMap<Relation, readonly Attribute[]>();

/** The columns that an operator gives, in order. */
export function outputOf(node: Relation): readonly Attribute[] {
  let output = outputs.get(node);
  if (!output) outputs.set(node, (output = deriveOutput(node)));
  return output;
}
