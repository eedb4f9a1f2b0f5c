// The ranges that Spark counts as two cells wide. Emoji are two UTF-16 units, so they count two anyway.
const FULL_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

/** How many cells of a terminal Spark takes a text to fill. */
export function textWidth(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}

export function padLeft(text: string, width: number): string {
  return ' '.repeat(width - textWidth(text)) + text;
}

export function padRight(text: string, width: number): string {
  return text + ' '.repeat(width - textWidth(text));
}

/** The letters of the escapes for the characters 7 to 13. */
const ESCAPE_LETTERS = 'abtnvfr';

/** Writes the characters that would move the cursor as `\n`, `\t` and so on. */
export function escapeControls(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x07-\r]/g, (control) => `\\${ESCAPE_LETTERS[control.charCodeAt(0) - 7]}`);
}

const ELLIPSIS = '...';

/** At most `truncate` characters of a text, or all of it if that is 0. */
export function cut(text: string, truncate: number): string {
  if (truncate <= 0 || text.length <= truncate) return text;
  const ending = truncate > ELLIPSIS.length ? ELLIPSIS : '';
  // Java writes the half of a surrogate pair that a cut leaves as a question mark.
  return text.slice(0, truncate - ending.length).replace(/[\ud800-\udbff]$/, '?') + ending;
}
