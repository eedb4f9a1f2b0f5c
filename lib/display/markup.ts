/** Text as it is written in HTML, inside an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The method by which Deno's Jupyter kernel asks a value how to show it. */
export const JUPYTER_DISPLAY = Symbol.for('Jupyter.display');

/** The forms of one value, by media type. A notebook shows the richest that it knows. */
export type MediaBundle = Record<string, string | object>;
