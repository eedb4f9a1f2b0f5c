import type { Catalog, View } from '../analyzer/context';
import { sameName } from '../analyzer/names';
import type { Settings } from '../plan/settings';
import type { UserFunction } from '../plan/unresolved-expression';

export const GLOBAL_DATABASE = 'global_temp';

export type Views = ReadonlyMap<string, View>;

export function viewKey(name: string, { caseSensitive }: Settings): string {
  return caseSensitive ? name : name.toLowerCase();
}

export function isGlobalName(parts: readonly string[], settings: Settings): boolean {
  return parts.length === 2 && sameName(parts[0], GLOBAL_DATABASE, settings);
}

/** It never changes, so a frame can keep the one that it was made with. */
export class SessionCatalog implements Catalog {
  constructor(
    readonly views: Views,
    readonly globalViews: Views,
    readonly functions: ReadonlyMap<string, UserFunction>,
  ) {}

  findView(parts: readonly string[], settings: Settings): View | undefined {
    if (parts.length === 1) return this.views.get(viewKey(parts[0], settings));
    return isGlobalName(parts, settings)
      ? this.globalViews.get(viewKey(parts[1], settings))
      : undefined;
  }

  viewNames(): (readonly string[])[] {
    const globalNames = [...this.globalViews.keys()].map((name) => [GLOBAL_DATABASE, name]);
    return [...[...this.views.keys()].map((name) => [name]), ...globalNames];
  }

  findFunction(name: string): UserFunction | undefined {
    return this.functions.get(name);
  }
}
