import type { Aggregate, Relation, Union } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';

/** Whether `columns` are the columns of `input` in their order, under whatever names. */
function repeats(columns: Aggregate['keys'], input: Relation): boolean {
  const given = outputOf(input);
  return (
    columns.length === given.length &&
    columns.every(
      ({ expression }, index) =>
        expression.kind === 'attribute' && expression.id === given[index].id,
    )
  );
}

function isDistinct(node: Relation): node is Aggregate {
  return (
    node.kind === 'aggregate' && node.aggregates.length === 0 && repeats(node.keys, node.input)
  );
}

function flattened(node: Union, distinct: boolean): Union {
  const inputs = node.inputs.flatMap((input) => {
    const renamed =
      input.kind === 'project' && repeats(input.columns, input.input) ? input.input : input;
    const inner = distinct && isDistinct(renamed) ? renamed.input : renamed;
    return inner.kind === 'union' ? inner.inputs : [input];
  });
  return inputs.length > node.inputs.length ? { ...node, inputs } : node;
}

/** Makes one union of a chain of them, whose duplicates are then removed only once. */
export function mergeUnions(node: Relation): Relation {
  if (node.kind === 'union') return flattened(node, false);
  return isDistinct(node) && node.input.kind === 'union'
    ? { ...node, input: flattened(node.input, true) }
    : node;
}
