import { tokenize, type Token } from '../sql/lexer';

const FIRST_WORDS =
  'select|with|from|values|table|show|describe|desc|explain|create|drop|set|reset|cache|uncache|use';

/** Openings that JavaScript has no use for, such as two words in a row. */
const SQL_OPENINGS = [
  `(?:${FIRST_WORDS})\\s+(?!in\\b|instanceof\\b)[\\p{L}\\w'"\`]`,
  'select(?:\\s*[*\\n]|\\s+[-(~])',
  '(?:values|from)\\s+\\(',
  '(?:set|reset)\\s*;',
  '--(?:\\s|-)',
];

const SQL_OPENING = new RegExp(`^\\s*(?:${SQL_OPENINGS.join('|')})`, 'iu');

export function isSql(input: string): boolean {
  return SQL_OPENING.test(input);
}

function tokensOf(text: string): Token[] | undefined {
  try {
    return tokenize(text, { doubleQuotedIdentifiers: false, escapedStringLiterals: false });
  } catch {
    // A quote or comment is still open. If the text is run, the parser reports it.
    return undefined;
  }
}

/** Whether typed SQL ends with a semicolon, or is only a comment. */
export function isTerminated(input: string): boolean {
  const tokens = tokensOf(input);
  return tokens?.length === 1 || tokens?.at(-2)?.key === ';';
}

/** The statements between the semicolons. */
export function splitStatements(script: string): string[] {
  const tokens = tokensOf(script);
  if (!tokens) return [script];
  const statements: string[] = [];
  let start: number | undefined;
  for (const token of tokens) {
    if (token.key !== ';' && token.kind !== 'end') start ??= token.start;
    else if (start !== undefined) {
      statements.push(script.slice(start, token.start));
      start = undefined;
    }
  }
  return statements;
}
