// Java's named sets of characters, as the insides of JavaScript classes.
import { excerpt } from '../characters';
import type { Cursor } from './cursor';

const { raw } = String;

/** Each POSIX class as ASCII has it, and as the flag `U` has it. */
const POSIX = new Map<string, readonly [ascii: string, unicode: string]>([
  ['Lower', ['a-z', raw`\p{Lowercase}`]],
  ['Upper', ['A-Z', raw`\p{Uppercase}`]],
  ['ASCII', [raw`\p{ASCII}`, raw`\p{ASCII}`]],
  ['Alpha', ['a-zA-Z', raw`\p{Alphabetic}`]],
  ['Digit', ['0-9', raw`\p{Nd}`]],
  ['Alnum', ['a-zA-Z0-9', raw`\p{Alphabetic}\p{Nd}`]],
  ['Punct', [raw`\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e`, raw`\p{P}`]],
  ['Graph', [raw`\x21-\x7e`, raw`[^\p{Z}\p{Cc}\p{Cs}\p{Cn}]`]],
  ['Print', [raw`\x20-\x7e`, raw`[^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}]`]],
  ['Blank', [raw` \t`, raw`\p{Zs}\t`]],
  ['Cntrl', [raw`\x00-\x1f\x7f`, raw`\p{Cc}`]],
  ['XDigit', ['0-9a-fA-F', raw`\p{Nd}\p{Hex_Digit}`]],
  ['Space', [raw` \t-\r`, raw`\p{White_Space}`]],
]);

const WORD = raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const ANY_CASE = raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;

/** What may follow `Is`, in lower case and without underscores. */
const BINARY_PROPERTIES = new Map([
  ['alphabetic', raw`\p{Alphabetic}`],
  ['assigned', raw`\p{Assigned}`],
  ['control', raw`\p{Cc}`],
  ['hexdigit', raw`\p{Nd}\p{Hex_Digit}`],
  ['ideographic', raw`\p{Ideographic}`],
  ['joincontrol', raw`\p{Join_Control}`],
  ['letter', raw`\p{L}`],
  ['lowercase', raw`\p{Lowercase}`],
  ['noncharactercodepoint', raw`\p{Noncharacter_Code_Point}`],
  ['punctuation', raw`\p{P}`],
  ['titlecase', raw`\p{Lt}`],
  ['uppercase', raw`\p{Uppercase}`],
  ['whitespace', raw`\p{White_Space}`],
  ['word', WORD],
]);

const OTHER_CATEGORIES = new Map([
  ['all', raw`\p{Any}`],
  ['L1', raw`\x00-\xff`],
  ['LD', raw`\p{L}\p{Nd}`],
  ['javaAlphabetic', raw`\p{Alphabetic}`],
  ['javaDefined', raw`\p{Assigned}`],
  ['javaDigit', raw`\p{Nd}`],
  ['javaIdeographic', raw`\p{Ideographic}`],
  ['javaISOControl', raw`\p{Cc}`],
  ['javaLetter', raw`\p{L}`],
  ['javaLetterOrDigit', raw`\p{L}\p{Nd}`],
  ['javaLowerCase', raw`\p{Lowercase}`],
  ['javaMirrored', raw`\p{Bidi_Mirrored}`],
  ['javaSpaceChar', raw`\p{Z}`],
  ['javaTitleCase', raw`\p{Lt}`],
  ['javaUpperCase', raw`\p{Uppercase}`],
  ['javaWhitespace', raw`\t-\r\x1c-\x1f[\p{Z}--[\xa0\u2007\u202f]]`],
]);

/** JavaScript knows no blocks, so only the common ones are here. */
const BLOCKS = new Map([
  ['basiclatin', raw`\x00-\x7f`],
  ['latin1supplement', raw`\x80-\xff`],
  ['latinextendeda', raw`\u0100-\u017f`],
  ['latinextendedb', raw`\u0180-\u024f`],
  ['combiningdiacriticalmarks', raw`\u0300-\u036f`],
  ['greek', raw`\u0370-\u03ff`],
  ['cyrillic', raw`\u0400-\u04ff`],
  ['hebrew', raw`\u0590-\u05ff`],
  ['arabic', raw`\u0600-\u06ff`],
  ['devanagari', raw`\u0900-\u097f`],
  ['thai', raw`\u0e00-\u0e7f`],
  ['generalpunctuation', raw`\u2000-\u206f`],
  ['hiragana', raw`\u3040-\u309f`],
  ['katakana', raw`\u30a0-\u30ff`],
  ['cjkunifiedideographs', raw`\u4e00-\u9fff`],
  ['hangulsyllables', raw`\uac00-\ud7af`],
  ['emoticons', raw`\u{1f600}-\u{1f64f}`],
]);

const loosely = (name: string): string => name.toLowerCase().replace(/[ _-]/g, '');

function ifKnown(property: string): string | undefined {
  try {
    return new RegExp(raw`\p{${property}}`, 'v').source;
  } catch {
    return undefined;
  }
}

function script(name: string): string | undefined {
  const titled = name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase());
  return /^\w+$/.test(name) ? ifKnown(`Script=${titled}`) : undefined;
}

function category(name: string): string | undefined {
  if (/^([A-Z][a-z]?|LC)$/.test(name)) return ifKnown(`gc=${name}`);
  return OTHER_CATEGORIES.get(name) ?? POSIX.get(name)?.[0];
}

function unicodePosix(name: string): string | undefined {
  return [...POSIX].find(([key]) => loosely(key) === name.toLowerCase())?.[1][1];
}

function findProperty(cursor: Cursor, name: string): string | undefined {
  const [, key, value] = /^(\w+=|In|Is|)([^]*)/.exec(name) as string[];
  if (key === 'In' || /^(blk|block)=/i.test(key)) {
    return BLOCKS.get(loosely(value)) ?? cursor.refuse(`the Unicode block ${excerpt(value)}`);
  }
  if (key === 'Is') {
    const binary = BINARY_PROPERTIES.get(loosely(value)) ?? unicodePosix(value);
    return binary ?? category(value) ?? script(value);
  }
  if (/^(sc|script)=/i.test(key)) return script(value);
  if (key) return /^(gc|general_category)=/i.test(key) ? category(value) : undefined;
  if (/^java.*Identifier/.test(name)) cursor.refuse("the classes of Java's identifiers");
  return (cursor.flags.has('U') ? unicodePosix(name) : undefined) ?? category(name);
}

/** The set that `\p{name}` stands for. */
export function propertySet(cursor: Cursor, name: string): string {
  const set = findProperty(cursor, name) ?? cursor.fail(`no property is called ${excerpt(name)}`);
  if (!cursor.flags.has('i')) return set;
  if (set === 'a-z' || set === 'A-Z') return 'a-zA-Z';
  if (/^\\p\{gc=L[lut]\}$/.test(set)) return raw`\p{LC}`;
  return /^\\p\{(Lowercase|Uppercase|Lt)\}$/.test(set) ? ANY_CASE : set;
}

/** The set that one of `\d`, `\s`, `\w`, `\h` and `\v` stands for. */
export function shorthandSet({ flags }: Cursor, letter: string): string {
  if (letter === 'h') return raw` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`;
  if (letter === 'v') return raw`\n-\r\x85\u2028\u2029`;
  if (letter === 'w') return flags.has('U') ? WORD : raw`\w`;
  const [ascii, unicode] = POSIX.get(letter === 'd' ? 'Digit' : 'Space') as readonly string[];
  return flags.has('U') ? unicode : ascii;
}
