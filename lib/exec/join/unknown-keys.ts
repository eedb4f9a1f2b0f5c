import {
  FALSE,
  literal,
  newAttribute,
  passThrough,
  TRUE,
  type Attribute,
  type Expression,
} from '../../plan/expression';
import type { Join, JoinKey, Relation } from '../../plan/relation';
import { outputOf } from '../../plan/relation-walk';
import { BOOLEAN } from '../../types/sql-type';
import { plainCall } from '../keys';

const test = (name: string, ...args: Expression[]): Expression => plainCall(name, BOOLEAN, ...args);

/**
 * IN is NULL for a row that has no match but would have one if the NULL keys, on either side, stood
 * for the right values. That takes three plain marks: for a match, for a possible match with a row
 * that has a NULL key, and for a possible match of a row that has one. `right` is read three times.
 */
export function withoutUnknownKeys(join: Join, right: Relation): Relation {
  const unknown = join.keys.filter(({ nulls }) => nulls === 'unknown');
  const known = join.keys.filter(({ nulls }) => nulls !== 'unknown');
  const hasNull = (side: 'left' | 'right'): Expression =>
    unknown.map((key) => test('isnull', key[side])).reduce((any, one) => test('or', any, one));
  const possible = unknown
    .map((key) => test('coalesce', test('=', key.left, key.right), TRUE))
    .reduce((all, one) => test('and', all, one), join.condition ?? TRUE);
  const marks = [0, 1, 2].map(() => newAttribute({ name: 'mark', type: BOOLEAN, nullable: false }));
  const marking = (
    left: Relation,
    index: number,
    keys: readonly JoinKey[],
    parts: Partial<Join>,
  ): Join => ({
    kind: 'join',
    type: 'mark',
    left,
    right,
    keys,
    mark: marks[index],
    ...parts,
  });
  const plainKeys = [...known, ...unknown.map((key) => ({ ...key, nulls: 'never' as const }))];
  const matching = marking(join.left, 0, plainKeys, { condition: join.condition });
  const nullRight: Relation = { kind: 'filter', input: right, condition: hasNull('right') };
  const withNullRight = marking(matching, 1, known, { right: nullRight, condition: possible });
  const nullLeft: JoinKey = { left: hasNull('left'), right: TRUE, nulls: 'never' };
  const input = marking(withNullRight, 2, [...known, nullLeft], { condition: possible });
  const maybe = test('or', marks[1], marks[2]);
  const expression = test('when', marks[0], TRUE, maybe, literal(null, BOOLEAN), FALSE);
  const kept = outputOf(join.left).map(passThrough);
  if (join.type === 'mark') {
    const columns = [...kept, { attribute: join.mark as Attribute, expression }];
    return { kind: 'project', input, columns };
  }
  const condition = join.type === 'anti' ? test('not', expression) : expression;
  return { kind: 'project', input: { kind: 'filter', input, condition }, columns: kept };
}
