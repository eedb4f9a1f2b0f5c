// Bundles lib/ into dist/. One file loads several times faster than hundreds of modules.
import { build } from 'esbuild';

await build({
  entryPoints: { index: 'lib/index.ts', worker: 'lib/exec/worker.ts' },
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
