// A group's values as an array.
import type { AggregateCall, Expression } from '../../plan/expression';
import { comparator, groupingKey } from '../../types/ordering';
import { arrayType, containsType, type ArrayType, type SqlType } from '../../types/sql-type';
import type { Value } from '../../types/value';
import { listsOf } from '../../vector/lists';
import { detached } from '../aggregate/kept-value';
import { arrayTypeOf, TYPED_ARRAY } from '../array/parameters';
import { withoutNegativeZero } from '../array/sets';
import { checkArraySize, checkBatchElements } from '../array/size-limit';
import type { Accumulator, AggregateFunction, ResolveContext, Resolver } from '../definition';
import { ANY, checkArity, coerce, mismatch, type Expected } from '../signature';
import type { Runs } from '../window/implementation';
import { entriesOf, entryFor, type ValueTable } from './value-table';

/** Adds to a list that is the state of an aggregate. */
export function appended<T>(list: T[], item: T): T[] {
  checkArraySize(list.push(item));
  return list;
}

function checkSizes(runs: Runs): Runs {
  let total = 0;
  for (let at = 0; at < runs.starts.length; at++) {
    const size = runs.ends[at] - runs.starts[at];
    checkArraySize(size);
    total += size;
  }
  checkBatchElements(total);
  return runs;
}

function keepsNulls({ options }: AggregateCall): boolean {
  return options === true;
}

function collecting(
  [name, ...aliases]: readonly string[],
  expected: Expected,
  elementOf: (arg: Expression, context: ResolveContext) => SqlType,
): Pick<AggregateFunction, 'kind' | 'name' | 'aliases' | 'clauses' | 'resolve' | 'display'> {
  const resolve: Resolver = (written, context) => {
    checkArity(written, context, 1);
    const arg = coerce(written, 0, expected, context);
    const respectsNulls = context.ignoreNulls === false;
    const type = arrayType(elementOf(arg, context), respectsNulls);
    return { args: [arg], type, nullable: false, options: respectsNulls };
  };
  return {
    kind: 'aggregate',
    name,
    aliases,
    clauses: ['ignoreNulls'],
    resolve,
    display: ([arg], call) => `${name}(${arg})${keepsNulls(call) ? ' RESPECT NULLS' : ''}`,
  };
}

function checkMember(type: SqlType, context: ResolveContext): SqlType {
  if (!containsType(type, ({ kind }) => kind === 'map')) return type;
  throw mismatch(context, 'UNSUPPORTED_INPUT_TYPE', 'cannot compare values that hold a map');
}

/** Spark promises no order for a set. Ours is sorted, and so is the same on any number of threads. */
function sets(
  call: AggregateCall,
  add: (table: ValueTable<Value>, value: Value) => void,
): Accumulator<ValueTable<Value>> {
  const compare = comparator((call.type as ArrayType).element);
  return {
    takesNulls: keepsNulls(call),
    initial: () => [],
    update: (table, value: Value) => (add(table, value), table),
    merge(table, other) {
      for (const value of entriesOf(other)) addMember(table, value);
      return table;
    },
    finish: (table) => entriesOf(table).sort(compare),
  };
}

function addMember(table: ValueTable<Value>, value: Value): void {
  entryFor(table, groupingKey(value), () => withoutNegativeZero(detached(value)));
}

export const collectFunctions: readonly AggregateFunction[] = [
  {
    ...collecting(['collect_list', 'array_agg'], ANY, ({ type }) => type),
    docs: {
      usage: 'collect_list(x) [RESPECT NULLS]',
      summary: 'The values that are not NULL, in the order of their rows.',
      example: ['SELECT collect_list(x) FROM VALUES (7), (NULL), (4), (7) t(x)', '[7, 4, 7]'],
    },
    collect: (call) => ({
      takesNulls: keepsNulls(call),
      finish: (values, runs) => listsOf(call.type, values, checkSizes(runs)),
    }),
  },
  {
    ...collecting(['collect_set'], ANY, ({ type }, context) => checkMember(type, context)),
    docs: {
      usage: 'collect_set(x) [RESPECT NULLS]',
      summary: 'The distinct values that are not NULL.',
      example: ['SELECT collect_set(x) FROM VALUES (2), (NULL), (1), (2) t(x)', '[1, 2]'],
    },
    ignoresDuplicates: true,
    accumulate: (call) => sets(call, addMember),
  },
  {
    ...collecting(['collect_union'], TYPED_ARRAY, (arrays, context) =>
      checkMember(arrayTypeOf(arrays).element, context),
    ),
    docs: {
      usage: 'collect_union(array) [RESPECT NULLS]',
      summary: 'The distinct elements of all the arrays, without NULL.',
      example: [
        'SELECT collect_union(x) FROM VALUES (array(1, 2)), (array(2, 3)) t(x)',
        '[1, 2, 3]',
      ],
    },
    ignoresDuplicates: true,
    accumulate: (call) =>
      sets(call, (table, elements) => {
        for (const element of (elements ?? []) as readonly Value[]) {
          if (element !== null || keepsNulls(call)) addMember(table, element);
        }
      }),
  },
];
