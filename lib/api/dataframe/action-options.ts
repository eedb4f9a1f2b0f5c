import { checkChoice, checkFunction, checkRecord, wrongType } from '../arguments';
import { keywords } from '../keywords';
import type { CollectOptions } from '../values/export-rows';

export const ACTION_OPTIONS = ['signal', 'onProgress', 'bigint'];

/** The options of an action, from among its named arguments. */
export function pickOptions({
  signal,
  onProgress,
  bigint,
}: Record<string, unknown>): CollectOptions {
  if (signal !== undefined && !(signal instanceof AbortSignal))
    throw wrongType('signal', 'an AbortSignal', signal);
  return {
    signal,
    onProgress:
      onProgress === undefined ? undefined : checkFunction('onProgress', onProgress as () => void),
    bigint: checkChoice('bigint', bigint ?? 'bigint', {
      bigint: 'bigint',
      number: 'number',
    } as const),
  };
}

export function checkOptions(options: unknown = {}): CollectOptions {
  return pickOptions(keywords([checkRecord('options', options)], [], ACTION_OPTIONS));
}
