/** Builds the library and the command into `dist/`, as JavaScript with type declarations. */
import { spawnSync } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { build } from 'vite';
import manifest from '../package.json' with { type: 'json' };

await rm('dist', { recursive: true, force: true });
await build({
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  ssr: { external: Object.keys(manifest.dependencies) },
  build: {
    ssr: true,
    target: 'node22',
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
});
const { status } = spawnSync('tsc -p tsconfig.package.json', {
  shell: true,
  stdio: ['ignore', 2, 2],
});
process.exitCode = status ?? 1;
