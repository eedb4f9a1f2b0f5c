// Succeeds if `prepare` need not build. npm runs it for every `npx flintframe` in a clone.
import { existsSync } from 'node:fs';

process.exit(process.env.npm_command === 'exec' && existsSync('dist/cli.js') ? 0 : 1);
