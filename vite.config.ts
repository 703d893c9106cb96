import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { kernelPatch } from './scripts/kernel-patch.ts';
import { o1jsAsShipped } from './scripts/o1js-as-shipped.ts';

const rolldownOptions = { checks: { bundlerTimings: false } };

export default defineConfig({
  plugins: [sveltekit()],
  // The parts of mina-signer that we import by path ask Node for `randomBytes`.
  resolve: { alias: { crypto: '@noble/hashes/utils.js' } },
  worker: { format: 'es', plugins: () => [o1jsAsShipped(), kernelPatch()], rolldownOptions },
  build: {
    target: 'es2023',
    reportCompressedSize: false,
    rolldownOptions,
  },
});
