/** The keys of a row object: a repeated name gets `:1`, `:2` and so on, past any that are taken. */
export function rowKeys(fields: readonly { readonly name: string }[]): string[] {
  const taken = new Set(fields.map(({ name }) => name));
  const repeats = new Map<string, number>();
  return fields.map(({ name }) => {
    let repeat = repeats.get(name) ?? 0;
    while (repeat > 0 && taken.has(`${name}:${repeat}`)) repeat++;
    repeats.set(name, repeat + 1);
    return repeat === 0 ? name : `${name}:${repeat}`;
  });
}
