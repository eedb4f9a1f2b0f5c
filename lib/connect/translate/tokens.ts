import { tokenize, type Token } from '../../sql/lexer';

/** The tokens of SQL text, or none if it is malformed, which is for the server to report. */
export function tokensOf(text: string): Token[] {
  try {
    return tokenize(text, { doubleQuotedIdentifiers: false, escapedStringLiterals: false });
  } catch {
    return [];
  }
}

/** The name that a token may stand for, in lower case. */
export function nameIn({ kind, text }: Token): string | undefined {
  return kind === 'word' || kind === 'quoted' ? text.toLowerCase() : undefined;
}

const QUERY_STARTS = ['SELECT', 'VALUES', 'TABLE', 'FROM', 'WITH', '('];
const CHANGES = ['INSERT', 'UPDATE', 'DELETE', 'MERGE'];

/** Whether a statement surely changes nothing. The server decides about any other. */
export function isQuery(text: string): boolean {
  const tokens = tokensOf(text);
  return QUERY_STARTS.includes(tokens[0]?.key) && !tokens.some(({ key }) => CHANGES.includes(key));
}
