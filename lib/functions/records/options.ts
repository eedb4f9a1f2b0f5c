// What JSON and CSV share, as functions and as file formats, starts from their options.
import { AnalysisException } from '../../errors/spark-error';
import type { FileOptions } from '../../plan/file-source';
import type { Settings } from '../../plan/settings';

export interface OptionSource {
  readonly options: FileOptions;
  readonly settings: Settings;
}

export function invalidOption(name: string, text: string, expected: string): AnalysisException {
  const message = `The option ${name} is '${text}', and must be ${expected}.`;
  return new AnalysisException('INVALID_OPTIONS', message);
}

/** An option's text, or else that of the session's `setting`. */
export function textOption(
  { options, settings }: OptionSource,
  name: string,
  setting?: string,
): string | undefined {
  return options[name.toLowerCase()] ?? (setting && settings.conf[setting]);
}

export function booleanOption(
  source: OptionSource,
  name: string,
  otherwise = false,
  setting?: string,
): boolean {
  const text = textOption(source, name, setting);
  if (text === undefined) return otherwise;
  if (!/^\s*(true|false)\s*$/i.test(text)) throw invalidOption(name, text, 'true or false');
  return text.trim().toLowerCase() === 'true';
}
