import type { KitConfig } from '@sveltejs/kit';

/**
 * The pages' content security policy. SvelteKit adds the hash of its start-up script and writes it
 * into each page, so it holds on any host.
 */
export const PAGE_POLICY: NonNullable<KitConfig['csp']>['directives'] = {
  'default-src': ['none'],
  'script-src': ['self'],
  'worker-src': ['self'],
  'style-src': ['self'],
  // Svelte sets widths and the like through `style` attributes.
  'style-src-attr': ['unsafe-inline'],
  'img-src': ['self', 'data:'],
  // Users choose their own node and bank, so these cannot be listed.
  'connect-src': ['self', 'https:', 'http://127.0.0.1:*', 'http://localhost:*'],
  'base-uri': ['none'],
  'form-action': ['none'],
};
