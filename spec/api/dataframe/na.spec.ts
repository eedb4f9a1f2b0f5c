import { itGives, itRefuses } from '../../support/frames';

describe('missing values', () => {
  itGives(
    'fills numbers and NaN, in the type of each column',
    ({ people }) => people.select('id', 'name', 'score').fillna(2.7),
    'id:int,name:string,score:double',
    [
      [1, 'ann', 1.5],
      [2, null, 2.7],
      [2, '7', 2.7],
      [4, 'ann', 4],
      [2, null, 2.7],
    ],
  );
  itGives(
    'fills only strings with a string',
    ({ people }) => people.select('id', 'name').na.fill('?'),
    'id:int,name:string',
    [
      [1, 'ann'],
      [2, '?'],
      [null, '7'],
      [4, 'ann'],
      [null, '?'],
    ],
  );
  itGives(
    'fills only the subset',
    ({ people }) => people.fillna(0, ['id', 'name']).drop('ok').offset(2).limit(1),
    'id:int,name:string,score:double',
    [[0, '7', null]],
  );
  itGives(
    'casts the values given by name',
    ({ people }) => people.fillna({ id: '9', name: 5 }).select('id', 'name').offset(4),
    'id:int,name:string',
    [[9, '5']],
  );
  itGives(
    'fills columns that share a name',
    ({ people }) => people.select('id', 'id').fillna(0).offset(4),
    'id:int,id:int',
    [[0, 0]],
  );
  itGives(
    'keeps the qualifier of a column left alone',
    ({ people }) => people.alias('p').fillna(0).select('p.name').limit(1),
    'name:string',
    [['ann']],
  );
  itRefuses(
    'refuses an unknown column',
    ({ people }) => people.fillna({ nope: 1 }),
    'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    'nope',
  );

  itGives(
    'drops rows with any missing value',
    ({ people }) => people.dropna().select('id'),
    'id:int',
    [[1], [4]],
  );
  itGives(
    'drops rows with only missing values',
    ({ people }) => people.dropna('all').select('id'),
    'id:int',
    [[1], [2], [null], [4]],
  );
  itGives(
    'does not count NaN towards the threshold',
    ({ people }) => people.dropna({ thresh: 2 }).select('id'),
    'id:int',
    [[1], [null], [4]],
  );
  itGives(
    'looks at a qualified subset',
    ({ people }) =>
      people
        .alias('p')
        .dropna({ subset: ['p.id'] })
        .select('id'),
    'id:int',
    [[1], [2], [4]],
  );

  itGives(
    'replaces in a subset',
    ({ people }) => people.replace([1, 4], [7.9, 8], 'score').dropna().select('id', 'score'),
    'id:int,score:double',
    [
      [1, 1.5],
      [4, 8],
    ],
  );
  itGives(
    'does not round what it looks for',
    ({ people }) => people.replace(1.5, 2.5).select('id', 'score').limit(1),
    'id:int,score:double',
    [[1, 2.5]],
  );
  itGives(
    'replaces with NULL',
    ({ people }) => people.replace({ ann: null }).select('name').limit(3),
    'name:string',
    [[null], [null], ['7']],
  );
  itGives(
    'replaces NaN',
    ({ people }) =>
      people
        .replace(new Map([[NaN, 0]]))
        .select('score')
        .limit(3),
    'score:double',
    [[1.5], [0], [null]],
  );
  itRefuses(
    'refuses replacements of mixed kinds',
    ({ people }) => people.replace({ 1: 2 }),
    'VALUE_NOT_ALLOWED',
    'to_replace',
  );
});
