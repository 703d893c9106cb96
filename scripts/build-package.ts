/** Builds the library and the command into `dist/`, as JavaScript with type declarations. */
import { spawnSync } from 'node:child_process';
import { cp, glob, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, relative } from 'node:path/posix';
import { build } from 'vite';
import manifest from '../package.json' with { type: 'json' };

/** The compiler names these by their files, which o1js does not let another package import. */
const PUBLIC_NAMES: Record<string, string> = {
  Account: 'Types.Json.Account',
  Bool: 'Bool',
  Field: 'Field',
  Provable: 'Provable',
};

/** It names o1js 2 as its peer, which npm would refuse. So the package carries it: see `NOTICE`. */
const TOKEN_PACKAGE = 'mina-fungible-token';
const TOKEN_TYPES = `dist/types/${TOKEN_PACKAGE}`;

await rm('dist', { recursive: true, force: true });
await build({
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  ssr: { external: Object.keys(manifest.dependencies), noExternal: true },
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
if (status !== 0) process.exit(status ?? 1);

for (const name of ['index', 'FungibleToken', 'FungibleTokenAdmin']) {
  await cp(`node_modules/${TOKEN_PACKAGE}/target/${name}.d.ts`, `${TOKEN_TYPES}/${name}.d.ts`);
}
for await (const path of glob('dist/types/**/*.d.ts')) {
  const tokenTypes = `./${relative(dirname(path.replaceAll('\\', '/')), TOKEN_TYPES)}/index.js`;
  const portable = (await readFile(path, 'utf8'))
    .replace(new RegExp(`(?<=['"])${TOKEN_PACKAGE}(?=['"])`, 'g'), tokenTypes)
    .replace(/import\("(?:node_modules\/)?o1js\/[^"]+"\)\.(\w+)/g, (_, name: string) => {
      if (name in PUBLIC_NAMES) return `import("o1js").${PUBLIC_NAMES[name]}`;
      throw new Error(`${path} uses o1js's unexported type ${name}: annotate its source.`);
    });
  await writeFile(path, portable);
}
