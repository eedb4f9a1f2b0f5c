import { invalidOption, textOption } from '../functions/records/options';
import { flag } from '../plan/settings';
import type { Configured } from './format';

export { invalidOption, textOption };

/** One of `choices`, whatever its case. The first is the default. */
export function choiceOption<T extends string>(
  context: Configured,
  name: string,
  choices: readonly T[],
  setting?: string,
): T {
  const text = textOption(context, name, setting) ?? choices[0];
  const choice = choices.find((each) => each.toLowerCase() === text.trim().toLowerCase());
  if (choice === undefined) throw invalidOption(name, text, `one of ${choices.join(', ')}`);
  return choice;
}

/** An option that is false unless it, or the session's `setting`, is set. */
export function flagOption(context: Configured, name: string, setting?: string): boolean {
  const otherwise = setting !== undefined && flag(context.settings, setting, false);
  return choiceOption(context, name, [String(otherwise), String(!otherwise)]) === 'true';
}

export function integerOption(
  context: Configured,
  name: string,
  setting?: string,
): number | undefined {
  const text = textOption(context, name, setting);
  if (text === undefined) return undefined;
  if (!/^\s*[+-]?\d{1,18}\s*$/.test(text)) throw invalidOption(name, text, 'a whole number');
  return Number(text);
}
