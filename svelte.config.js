import staticAdapter from '@sveltejs/adapter-static';
import { basePath } from './src/hosting/base-path.ts';
import { writeHostFiles } from './src/hosting/host-files.ts';
import { PAGE_POLICY } from './src/hosting/page-policy.ts';

const base = basePath();
const folder = process.env.SITE_FOLDER ?? 'build';
const adapter = staticAdapter({ pages: folder, fallback: '404.html' });

/** @type {import('@sveltejs/kit').Config} */
export default {
  kit: {
    adapter: {
      ...adapter,
      async adapt(builder) {
        await adapter.adapt(builder);
        await writeHostFiles(folder, base);
      },
    },
    paths: { base },
    csp: { mode: 'hash', directives: PAGE_POLICY },
    // Only a page that is not isolated registers it.
    serviceWorker: { register: false },
  },
};
