import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { o1jsAsShipped } from './scripts/o1js-as-shipped.ts';

export default defineConfig({
  plugins: [sveltekit()],
  worker: { format: 'es', plugins: () => [o1jsAsShipped()] },
  build: {
    target: 'es2023',
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
