import type { Query } from '../../plan/unresolved-relation';
import { checkChoice, checkString, checkStrings } from '../arguments';
import { checkColumn, functionTerm } from '../terms';

type Join = Extract<Query, { kind: 'join' }>;

const JOIN_TYPES: Record<string, Join['type']> = {
  inner: 'inner',
  cross: 'cross',
  outer: 'full',
  full: 'full',
  fullouter: 'full',
  left: 'left',
  leftouter: 'left',
  right: 'right',
  rightouter: 'right',
  semi: 'semi',
  leftsemi: 'semi',
  anti: 'anti',
  leftanti: 'anti',
};

/** What the arguments `on` and `how` say of a join. */
export function joinArguments(
  on: unknown,
  how: unknown,
): Pick<Join, 'type' | 'using' | 'condition'> {
  const type = checkChoice(
    'how',
    checkString('how', how ?? 'inner').replaceAll('_', ''),
    JOIN_TYPES,
  );
  const items = [on ?? []].flat();
  if (items.length === 0) return { type };
  if (typeof items[0] === 'string') return { type, using: checkStrings('on', items) };
  const conditions = items.map((item) => checkColumn('on', item));
  return { type, condition: conditions.reduce((all, next) => functionTerm('and', all, next)) };
}
