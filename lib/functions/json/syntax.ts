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

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
