import { isDeterministic } from '../../functions/catalogue';
import type { Expression, Named } from '../../plan/expression';
import { attributesOf, containsNode, substitute, withChanges } from '../../plan/expression-walk';
import type { Filter, Relation } from '../../plan/relation';
import { expressionsOf, outputOf } from '../../plan/relation-walk';
import { allOf, termsOf } from '../calls';
import { filtered, noRows } from '../operators';
import {
  cannotFail,
  definitionsOf,
  idsOf,
  isCompiled,
  isSmallerThan,
  isTrivial,
  partition,
  readsOnly,
} from '../properties';
import { descend, overInputs, type Descent } from '../traversal';
import { factorOut } from './derive-conditions';
import { simplify } from './simplify-expressions';
import { placeConditions } from './split-join-conditions';

type Conditions = readonly Expression[];

/** A condition takes a column's definition down with it only while it stays smaller than this. */
const MAX_REPEATED_NODES = 32;

function isCheap(expression: Expression): boolean {
  return (
    isSmallerThan(expression, MAX_REPEATED_NODES) &&
    !containsNode(
      expression,
      (node) => !isTrivial(node) && !(node.kind === 'call' && isCompiled(node)),
    )
  );
}

/** Splits conditions by `moves`. One that may fail does not overtake one that may be its guard. */
function movable(
  conditions: Conditions,
  moves: (condition: Expression) => boolean,
): [Conditions, Conditions] {
  let overtakes = false;
  return partition(conditions, (condition) => {
    const moved = moves(condition) && (!overtakes || cannotFail(condition));
    overtakes ||= !moved;
    return moved;
  });
}

class FilterPusher {
  constructor(private readonly now: bigint) {}

  /** `node` with only the rows that pass `conditions`, which are deterministic and tested in order. */
  *push(node: Relation, conditions: Conditions): Descent {
    if (conditions.some((each) => each.kind === 'literal')) {
      const [settled, open] = partition(conditions, (each) => each.kind === 'literal');
      const passes = settled.every((each) => each.kind === 'literal' && each.value);
      return passes ? yield this.push(node, open) : noRows(outputOf(node));
    }
    if (node.kind === 'filter') return yield* this.merge(node, conditions);
    if (node.kind === 'join') {
      const { type, left, right, on, above } = placeConditions(node, conditions);
      const inputs = {
        left: yield this.push(node.left, left),
        right: yield this.push(node.right, right),
      };
      return filtered({ ...node, ...inputs, type, condition: allOf(on) }, above);
    }
    if (node.kind === 'fileScan') {
      return filtered(
        withChanges(node, { filters: conditions.length ? conditions : node.filters }),
        conditions,
      );
    }
    if (node.kind === 'union') {
      return yield* overInputs(node, (input) => {
        const columns = node.output.map((attribute, index) => ({
          attribute,
          expression: outputOf(input)[index],
        }));
        return this.push(input, this.through(columns, conditions)[0]);
      });
    }
    const [below, above] = conditions.length > 0 ? this.split(node, conditions) : [[], []];
    return filtered(yield* overInputs(node, (input) => this.push(input, below)), above);
  }

  private *merge(node: Filter, conditions: Conditions): Descent {
    const [plain, random] = partition(termsOf('and', node.condition), isDeterministic);
    const own = plain.flatMap(factorOut);
    if (random.length === 0) return yield this.push(node.input, [...own, ...conditions]);
    // A random condition must see the same rows as before, but a join cannot do without its keys.
    const kept =
      node.input.kind === 'join'
        ? filtered(yield this.push(node.input, own), random)
        : { ...node, input: yield this.push(node.input, []) };
    return filtered(kept, conditions);
  }

  /** The conditions that can be tested on the input of `node`, and those that cannot. */
  private split(node: Relation, conditions: Conditions): [Conditions, Conditions] {
    const onlyOf = (columns: readonly Expression[]): [Conditions, Conditions] => {
      const ids = idsOf(columns.filter((column) => column.kind === 'attribute'));
      return movable(conditions, (each) => readsOnly(each, ids));
    };
    const repeatable = expressionsOf(node).every(
      (each) => isTrivial(each) || isDeterministic(each),
    );
    if (!repeatable) return [[], conditions];
    switch (node.kind) {
      case 'project':
        return this.through(node.columns, conditions);
      case 'aggregate':
        return node.keys.length > 0 ? this.through(node.keys, conditions) : [[], conditions];
      case 'window':
        return onlyOf(node.functions[0].expression.partitionBy);
      case 'generate':
        return onlyOf(outputOf(node.input));
      case 'sort':
        return node.limit === undefined ? [conditions, []] : [[], conditions];
      default:
        return [[], conditions];
    }
  }

  private through(columns: readonly Named[], conditions: Conditions): [Conditions, Conditions] {
    const definitions = definitionsOf(columns);
    const [moved, above] = movable(conditions, (condition) =>
      attributesOf([condition]).every(({ id }) => {
        const definition = definitions.get(id);
        return (
          definition &&
          (isTrivial(definition) ||
            (isCheap(definition) && isSmallerThan(condition, MAX_REPEATED_NODES)))
        );
      }),
    );
    const below = moved.flatMap((condition) => {
      const rewritten = substitute(condition, definitions);
      return rewritten === condition ? [condition] : termsOf('and', simplify(rewritten, this.now));
    });
    return [below, above];
  }
}

/** Tests each condition as early as it can be, and makes those that span a join its condition. */
export function pushFilters(plan: Relation, now: bigint): Relation {
  return descend(new FilterPusher(now).push(plan, []));
}
