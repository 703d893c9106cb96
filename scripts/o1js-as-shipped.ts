/**
 * Ships o1js's own, already minified bundle as one file beside the workers. Vite would otherwise
 * copy its 16 MB into each worker, and rewrite functions whose text o1js uses to start its threads.
 */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Plugin } from 'vite';

const BUNDLE = new URL('../node_modules/o1js/dist/web/index.js', import.meta.url);

export function o1jsAsShipped(): Plugin {
  const source = readFileSync(BUNDLE);
  const hash = createHash('sha256').update(source).digest('hex').slice(0, 8);
  const fileName = `_app/immutable/workers/o1js-${hash}.js`;
  const placeholder = 'o1js-as-shipped';

  return {
    name: 'o1js-as-shipped',
    enforce: 'pre',
    resolveId: (id) => (id === 'o1js' ? { id: placeholder, external: true } : undefined),
    renderChunk(code, chunk) {
      const path = `./${posix.relative(posix.dirname(chunk.fileName), fileName)}`;
      return code.includes(placeholder) ? code.replaceAll(placeholder, path) : undefined;
    },
    generateBundle(_, bundle) {
      const isUsed = Object.values(bundle).some(
        (file) => file.type === 'chunk' && file.code.includes(posix.basename(fileName)),
      );
      if (isUsed) this.emitFile({ type: 'asset', fileName, source });
    },
  };
}
