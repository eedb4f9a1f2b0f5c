type Columns = readonly ArrayLike<unknown>[];

/** Zips `length` values of each column into objects. */
export type RowMaker = (columns: Columns, length: number) => object[];

const MAX_COMPILED_SHAPES = 64;
const MAX_COMPILED_KEYS = 1000;
const MIN_COMPILED_ROWS = 256;

const compiled = new Map<string, RowMaker>();
let compilations = 0;

function interpret(keys: readonly string[]): RowMaker {
  return (columns, length) =>
    Array.from({ length }, (_, row) =>
      Object.fromEntries(keys.map((key, index) => [key, columns[index][row]])),
    );
}

/**
 * An object literal makes rows many times faster than setting keys in a loop. The keys reach it as
 * arguments, so the source holds only numbers. It is numbered so that V8 optimizes each shape apart.
 */
function compile(keys: readonly string[]): RowMaker {
  const list = (item: (index: number) => string): string =>
    keys.map((_, index) => item(index)).join();
  const source = `const [${list((index) => `key${index}`)}] = keys;
    return function makeRows${++compilations}([${list((index) => `column${index}`)}], length) {
      const rows = new Array(length);
      for (let row = 0; row < length; row++) {
        rows[row] = { ${list((index) => `[key${index}]: column${index}[row]`)} };
      }
      return rows;
    }`;
  try {
    return new Function('keys', source)(keys);
  } catch {
    // Node can be told to refuse code from strings.
    return interpret(keys);
  }
}

function compiledFor(keys: readonly string[]): RowMaker {
  const shape = JSON.stringify(keys);
  const maker = compiled.get(shape) ?? compile(keys);
  if (compiled.size === MAX_COMPILED_SHAPES) compiled.clear();
  compiled.set(shape, maker);
  return maker;
}

export function rowMaker(keys: readonly string[]): RowMaker {
  let fast: RowMaker | undefined;
  return (columns, length) => {
    if (length >= MIN_COMPILED_ROWS && keys.length <= MAX_COMPILED_KEYS) fast ??= compiledFor(keys);
    return (fast ?? interpret(keys))(columns, length);
  };
}
