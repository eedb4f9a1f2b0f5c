const KEPT_RESULTS = 256;

/** Keeps the latest results of `compile`, so that a pattern is not compiled again for every row. */
export function remembering<T>(compile: (source: string) => T): (source: string) => T {
  const results = new Map<string, T>();
  return (source) => {
    let result = results.get(source);
    if (result === undefined) {
      if (results.size >= KEPT_RESULTS) results.clear();
      results.set(source, (result = compile(source)));
    }
    return result;
  };
}
