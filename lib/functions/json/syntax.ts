import { booleanOption, type OptionSource } from '../records/options';

/** What is taken besides standard JSON. */
export interface Syntax {
  readonly comments: boolean;
  readonly unquotedNames: boolean;
  readonly singleQuotes: boolean;
  readonly leadingZeros: boolean;
  readonly nonFiniteNumbers: boolean;
  readonly anyEscape: boolean;
  readonly controlCharacters: boolean;
}

export function syntaxOf(source: OptionSource): Syntax {
  return {
    comments: booleanOption(source, 'allowComments'),
    unquotedNames: booleanOption(source, 'allowUnquotedFieldNames'),
    singleQuotes: booleanOption(source, 'allowSingleQuotes', true),
    leadingZeros: booleanOption(source, 'allowNumericLeadingZeros'),
    nonFiniteNumbers: booleanOption(source, 'allowNonNumericNumbers', true),
    anyEscape: booleanOption(source, 'allowBackslashEscapingAnyCharacter'),
    controlCharacters: booleanOption(source, 'allowUnquotedControlChars'),
  };
}

/** That of the functions that take no options, which come from Hive. */
export const HIVE_SYNTAX: Syntax = {
  comments: false,
  unquotedNames: false,
  singleQuotes: true,
  leadingZeros: false,
  nonFiniteNumbers: false,
  anyEscape: false,
  controlCharacters: true,
};

export const MAX_DEPTH = 1000;
export const MAX_NUMBER_LENGTH = 1000;

/** Thrown at text that is not JSON. It is no `Error`, since a stack costs more than a record. */
export class Malformed {
  constructor(
    readonly reason: string,
    /** It may be JSON, but is nested too deep to read. */
    readonly tooDeep = false,
  ) {}
}

/** `error`, if it is about the text. Any other is thrown on. */
export function asMalformed(error: unknown): Malformed {
  if (error instanceof Malformed) return error;
  throw error;
}
