import type * as Crypto from 'node:crypto';
import type { Attribute } from '../plan/expression';
import type { Relation } from '../plan/relation';

/** Members that do not bear on the rows. */
const COSMETIC = new Set(['origin', 'implicit', 'metadata']);

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return identities.get(value) as number;
}

/**
 * Bytes that two plans share if they differ only in the names of their columns. Rows in memory and
 * JavaScript functions are the same only as themselves.
 */
export function planDigest(plan: Relation): Buffer {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load
  const hash = (require('node:crypto') as typeof Crypto).createHash('sha256');
  const numbers = new Map<number, number>();
  const pending: unknown[] = [plan];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value === 'function') hash.update(`function ${identityOf(value)};`);
    else if (typeof value === 'string') hash.update(JSON.stringify(value));
    else if (typeof value !== 'object' || value === null) {
      hash.update(`${typeof value} ${Object.is(value, -0) ? '-0' : String(value)};`);
    } else if ('kind' in value && value.kind === 'attribute') {
      const { id, type } = value as Attribute;
      if (!numbers.has(id)) numbers.set(id, numbers.size);
      pending.push(type, numbers.get(id));
    } else {
      const members = membersOf(value);
      hash.update(`${JSON.stringify(members.map(([key]) => key))};`);
      for (const [, member] of members) pending.push(member);
    }
  }
  return hash.digest();
}

function membersOf(value: object): [string, unknown][] {
  if (value instanceof Map || value instanceof Set) return Object.entries([...value]);
  if (!('kind' in value)) return Object.entries(value);
  const node = value as Relation;
  if (node.kind === 'cached') return Object.entries({ ...node, entry: node.entry.plan });
  const plain = node.kind === 'table' ? { ...node, batches: identityOf(node.batches) } : node;
  return Object.entries(plain).filter(([key]) => !COSMETIC.has(key));
}
