import { isDeterministic } from '../../functions/catalogue';
import type { Expression } from '../../plan/expression';
import { attributesOf, fingerprint } from '../../plan/expression-walk';
import type { Join, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { isCall } from '../calls';
import { matchConditions } from '../operators';
import { isSameColumn } from '../properties';

/** A set of a graph's inputs, one bit for each. */
export type InputSet = number;

const MAX_INPUTS = 30;

/** An expression or a condition, and the inputs that it reads. */
export interface Reading {
  readonly expression: Expression;
  readonly inputs: InputSet;
}

/** `filter` is set on the right side of a semi or anti join, and is that join. */
export interface Input {
  readonly plan: Relation;
  readonly filter?: Join;
}

export function isReorderable({ type, condition }: Join): boolean {
  return (
    (type === 'inner' || type === 'semi' || type === 'anti') &&
    (!condition || isDeterministic(condition))
  );
}

function withoutNarrowing(node: Relation): Relation {
  let inner = node;
  while (
    inner.kind === 'project' &&
    inner.columns.every((each) => isSameColumn(each.attribute, each.expression))
  )
    inner = inner.input;
  return inner;
}

/** Adjacent inner, semi and anti joins, apart from the order that they were written in. */
export class JoinGraph {
  readonly inputs: Input[] = [];
  /** Sets of expressions that are all equal. Each reads one input. */
  readonly classes: Reading[][] = [];
  /** The other conditions of the inner joins. */
  readonly conditions: Reading[] = [];
  /** Whether a join as written has no keys. */
  hasProduct = false;
  private readonly owners = new Map<number, InputSet>();

  constructor(root: Join) {
    const conditions: Expression[] = [];
    let room = MAX_INPUTS - 1;
    const gather = (written: Relation): void => {
      const node = withoutNarrowing(written);
      if (node.kind !== 'join' || !isReorderable(node) || room-- <= 0)
        return void this.inputs.push({ plan: written });
      gather(node.left);
      if (node.type !== 'inner') return void this.inputs.push({ plan: node.right, filter: node });
      gather(node.right);
      this.hasProduct ||= node.keys.length === 0;
      for (const condition of matchConditions(node)) conditions.push(condition);
    };
    gather(root);
    this.inputs.forEach(({ plan, filter }, index) => {
      if (!filter) for (const { id } of outputOf(plan)) this.owners.set(id, 1 << index);
    });
    for (const condition of conditions) this.add(condition);
  }

  /** The inputs whose columns these expressions read. */
  inputsOf(expressions: readonly Expression[]): InputSet {
    return attributesOf(expressions).reduce((set, { id }) => set | (this.owners.get(id) ?? 0), 0);
  }

  private add(condition: Expression): void {
    const reading = (expression: Expression): Reading => ({
      expression,
      inputs: this.inputsOf([expression]),
    });
    const sides = isCall(condition, '=') ? condition.args.map(reading) : [];
    const isSingle = ({ inputs }: Reading): boolean =>
      inputs !== 0 && (inputs & (inputs - 1)) === 0;
    if (sides.length === 0 || !sides.every(isSingle) || sides[0].inputs === sides[1].inputs) {
      return void this.conditions.push(reading(condition));
    }
    const [one, other] = sides.map((side) => {
      const key = fingerprint(side.expression);
      const known = this.classes.find((members) =>
        members.some(({ expression }) => fingerprint(expression) === key),
      );
      return known ?? this.classes[this.classes.push([side]) - 1];
    });
    if (one !== other) one.push(...this.classes.splice(this.classes.indexOf(other), 1)[0]);
  }
}

/** The position of the lowest input in a set. */
export function firstIn(set: InputSet): number {
  return 31 - Math.clz32(set & -set);
}
