// The backslash escapes of JSON strings, both ways.

const ESCAPED: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const ESCAPE_RUN = /(?:\\u[\da-fA-F]{4})+|\\(.)/gs;
const LONE_SURROGATE = /\p{Surrogate}/gu;

/** Half of a surrogate pair becomes `?`, as when Java encodes it. */
export function unescape(text: string): string {
  return text.replace(ESCAPE_RUN, (run, letter?: string) =>
    letter === undefined
      ? (JSON.parse(`"${run}"`) as string).replace(LONE_SURROGATE, '?')
      : (ESCAPED[letter] ?? letter),
  );
}

/* eslint-disable no-control-regex -- they are what has to be escaped */
const ESCAPING = {
  needed: /["\\\0-\x1f]/g,
  surrogates: /["\\\0-\x1f\ud800-\udfff]/g,
  nonAscii: /["\\\0-\x1f\x80-\uffff]/g,
};
/* eslint-enable no-control-regex */

function escapeOf(character: string): string {
  const short = JSON.stringify(character).slice(1, -1);
  if (short.length === 2) return short;
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export type Escaping = keyof typeof ESCAPING;

export function quote(text: string, escaping: Escaping): string {
  const special = ESCAPING[escaping];
  return `"${text.search(special) < 0 ? text : text.replace(special, escapeOf)}"`;
}
