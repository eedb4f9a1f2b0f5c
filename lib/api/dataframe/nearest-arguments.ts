import { AnalysisException } from '../../errors/spark-error';
import type { Query } from '../../plan/unresolved-relation';
import { checkInt, checkString } from '../arguments';
import { keywords } from '../keywords';

type Nearest = Extract<Query, { kind: 'nearestByJoin' }>;

const MAX_RESULTS = 100_000;

function choice<Name extends string>(
  fault: string,
  name: string,
  value: unknown,
  choices: readonly Name[],
): Name {
  const given = checkString(name, value).toLowerCase().replaceAll('_', '');
  const found = choices.find((each) => each === given);
  if (found) return found;
  const message = `The argument \`${name}\` must be one of ${choices.join(', ')}.`;
  throw new AnalysisException(`NEAREST_BY_JOIN.UNSUPPORTED_${fault}`, message);
}

export function nearestArguments(
  numResults: unknown,
  mode: unknown,
  direction: unknown,
  options: unknown,
): Pick<Nearest, 'count' | 'mode' | 'direction' | 'type'> {
  const count = checkInt('numResults', numResults);
  if (count < 1 || count > MAX_RESULTS) {
    const message = `The argument \`numResults\` must be from 1 to ${MAX_RESULTS}, but is ${count}.`;
    throw new AnalysisException('NEAREST_BY_JOIN.NUM_RESULTS_OUT_OF_RANGE', message);
  }
  const { joinType = 'inner' } = keywords([options], ['joinType']);
  return {
    count,
    mode: choice('MODE', 'mode', mode, ['approx', 'exact']),
    direction: choice('DIRECTION', 'direction', direction, ['distance', 'similarity']),
    type:
      choice('JOIN_TYPE', 'joinType', joinType, ['inner', 'left', 'leftouter']) === 'inner'
        ? 'inner'
        : 'left',
  };
}
