/** Loading it takes some milliseconds, which most programs need not pay. */
export function nodeCrypto(): typeof import('node:crypto') {
  return process.getBuiltinModule('node:crypto');
}
