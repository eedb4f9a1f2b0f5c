import { createRequire } from 'node:module';

export function version(): string {
  return createRequire(__filename)('flintframe/package.json').version;
}
