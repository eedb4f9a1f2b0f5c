// Engines give one value in different forms, so answers are compared as numbers or as text.
const TOLERANCE = 1e-6;

function plain(value) {
  if (value === null || value === undefined) return null;
  const text = value instanceof Date ? value.toISOString().slice(0, 10) : String(value);
  return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(text) && !/^-?\d{16,}$/.test(text)
    ? Number(text)
    : text;
}

/** Rows of any engine's values, as rows of numbers, strings and nulls. */
export function plainRows(rows) {
  return rows.map((row) => Object.values(row).map(plain));
}

/** The query over `answer` whose result stands for a large one, if the question has a large one. */
export function summaryOf({ summary, totals }) {
  return totals ? `SELECT count(*), ${totals.map((name) => `sum(${name})`)} FROM answer` : summary;
}

function sameValue(left, right) {
  if (typeof left !== 'number' || typeof right !== 'number') return left === right;
  if (Number.isInteger(left) && Number.isInteger(right)) return left === right;
  return Math.abs(left - right) <= TOLERANCE * Math.max(1, Math.abs(left));
}

/** Where two answers differ, if they do. */
export function difference(left, right) {
  if (left.length !== right.length) return `${left.length} rows against ${right.length}`;
  const row = left.findIndex(
    (cells, at) =>
      cells.length !== right[at].length ||
      !cells.every((cell, column) => sameValue(cell, right[at][column])),
  );
  return row < 0
    ? undefined
    : `row ${row}: ${JSON.stringify(left[row])} against ${JSON.stringify(right[row])}`;
}
