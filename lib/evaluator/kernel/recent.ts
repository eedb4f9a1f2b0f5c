/** A map that forgets its least recently used entries. */
export class Recent<T> {
  readonly #entries = new Map<string, T>();

  constructor(private readonly capacity: number) {}

  get(key: string): T | undefined {
    const found = this.#entries.get(key);
    return found && this.set(key, found);
  }

  set(key: string, value: T): T {
    const entries = this.#entries;
    entries.delete(key);
    entries.set(key, value);
    if (entries.size > this.capacity) entries.delete(entries.keys().next().value as string);
    return value;
  }

  clear(): void {
    this.#entries.clear();
  }
}
