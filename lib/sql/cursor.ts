import type { SqlOrigin } from '../errors/origin';
import { notImplemented, ParseException, type SparkError } from '../errors/spark-error';
import { flag, type Settings } from '../plan/settings';
import type { Parameters } from '../plan/unresolved-relation';
import { tokenize, type Token } from './lexer';

/** How deep parentheses, calls, subqueries and types may lie inside each other. */
export const MAX_NESTING = 200;
/** How tall a tree may grow, counting each link of a chain such as `a + b + c` as a level. */
export const MAX_HEIGHT = 1000;

export interface ParseOptions {
  /** For the few settings that change the grammar, such as `spark.sql.timestampType`. */
  readonly settings?: Settings;
  /** Read only by `IDENTIFIER(:name)`. Other markers stay in the tree. */
  readonly parameters?: Parameters;
}

/** A position in the tokens of one text. */
export class Cursor {
  /** How many `?` markers have been read. */
  positionalMarkers = 0;
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;
  private height = 0;

  constructor(
    readonly text: string,
    readonly options: ParseOptions,
  ) {
    this.tokens = tokenize(text, {
      doubleQuotedIdentifiers:
        options.settings?.ansi === true && this.isSet('spark.sql.ansi.doubleQuotedIdentifiers'),
      escapedStringLiterals: this.isSet('spark.sql.parser.escapedStringLiterals'),
    });
  }

  isSet(setting: string): boolean {
    return this.options.settings !== undefined && flag(this.options.settings, setting, false);
  }

  get token(): Token {
    return this.tokens[this.index];
  }

  peek(ahead: number): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.index++;
    return token;
  }

  /** Whether these keywords or symbols come next, in order. */
  at(...keys: string[]): boolean {
    for (let ahead = 0; ahead < keys.length; ahead++) {
      if (this.peek(ahead).key !== keys[ahead]) return false;
    }
    return true;
  }

  accept(...keys: string[]): boolean {
    if (!this.at(...keys)) return false;
    this.index += keys.length;
    return true;
  }

  acceptOneOf<K extends string>(...keys: K[]): K | undefined {
    return keys.includes(this.token.key as K) ? (this.next().key as K) : undefined;
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) throw this.unexpected(`'${key}'`);
  }

  expectOneOf<K extends string>(...keys: K[]): K {
    const key = this.acceptOneOf(...keys);
    if (!key) throw this.unexpected(keys.join(' or '));
    return key;
  }

  /** Takes one `>`, which the lexer may have joined to the next, as in `ARRAY<ARRAY<INT>>`. */
  closeAngle(): void {
    const { token } = this;
    if (token.key.length < 2 || token.key[0] !== '>') return this.expect('>');
    const rest = token.key.slice(1);
    this.tokens[this.index] = { ...token, text: rest, key: rest, start: token.start + 1 };
  }

  /** Items with commas between them. */
  list<T>(item: (cursor: Cursor) => T): T[] {
    const items = [item(this)];
    while (this.accept(',')) items.push(item(this));
    return items;
  }

  parenthesized<T>(inner: (cursor: Cursor) => T): T {
    this.expect('(');
    const result = inner(this);
    this.expect(')');
    return result;
  }

  /** A list in parentheses, of at least one item. */
  tuple<T>(item: (cursor: Cursor) => T): T[] {
    return this.parenthesized(() => this.list(item));
  }

  /** Every rule that can reach itself goes through here, so that the stack stays bounded. */
  nested<T>(rule: (cursor: Cursor) => T): T {
    if (++this.depth > MAX_NESTING) throw this.tooComplex(`nested over ${MAX_NESTING} levels deep`);
    const tallestSibling = this.height;
    this.height = 0;
    const result = rule(this);
    this.grow();
    this.height = Math.max(this.height, tallestSibling);
    this.depth--;
    return result;
  }

  /** Notes that a loop has put one more node on top of its tree. */
  grow(): void {
    if (++this.height > MAX_HEIGHT)
      throw this.tooComplex(`a chain of over ${MAX_HEIGHT} operators`);
  }

  /** The text from `first` to the last token taken. */
  since(first: Token): SqlOrigin {
    const end = Math.max(first.end, this.tokens[this.index - 1]?.end ?? 0);
    return { kind: 'sql', text: this.text, start: first.start, end };
  }

  error(errorClass: string, message: string, first = this.token): ParseException {
    return new ParseException(errorClass, message, { origin: this.since(first) });
  }

  unexpected(wanted: string): ParseException {
    const { kind, start, end } = this.token;
    const written = this.text.slice(start, Math.min(end, start + 40));
    const found =
      kind === 'end' ? 'the end of the text' : kind === 'string' ? written : `'${written}'`;
    return this.error('PARSE_SYNTAX_ERROR', `Expected ${wanted}, but found ${found}.`);
  }

  unsupported(what: string, first = this.token): SparkError {
    return notImplemented(what, this.since(first));
  }

  private tooComplex(what: string): ParseException {
    const message = `This SQL is ${what}. Split it into steps, with views or WITH.`;
    return this.error('FAILED_TO_PARSE_TOO_COMPLEX', message);
  }
}
