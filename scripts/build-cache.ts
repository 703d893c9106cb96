/**
 * Makes the large files of `static/cache/` unless they are there, and checks every file against the
 * pinned manifest. With `--pin` it writes the manifest instead.
 */
import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import {
  BASIS_SIZES,
  basisName,
  CURVES,
  POINT_LISTS,
  pointsPath,
  SRS_SIZES,
  srsName,
  type Curve,
} from '../src/prover/points.ts';

const FOLDER = 'static/cache';
const MANIFEST = 'src/prover/cache-manifest.json';

const pinned: Record<string, string> = JSON.parse(await readFile(MANIFEST, 'utf8'));
const pointFiles = POINT_LISTS.map(pointsPath);
const files = [
  ...pointFiles,
  ...(await readdir(`${FOLDER}/keys`)).sort().map((name) => `keys/${name}`),
];

const missing = await faultyOf(pointFiles);
if (missing.length > 0) await makePoints();

if (process.argv.includes('--pin')) {
  const hashes = await Promise.all(files.map(async (file) => [file, await hashOf(file)]));
  await writeFile(MANIFEST, `${JSON.stringify(Object.fromEntries(hashes), null, 2)}\n`);
} else {
  for (const file of await faultyOf(files)) {
    console.error(`${FOLDER}/${file} does not match ${MANIFEST}.`);
    process.exitCode = 1;
  }
}

interface Point {
  x: Uint8Array;
  y: Uint8Array;
}

/** The functions of o1js's native back end that are used here. */
type Native = Record<`caml_${Curve}_srs_create_parallel`, (size: number) => object> &
  Record<`caml_${Curve}_srs_get`, (srs: object) => Point[]> &
  Record<
    `caml_${Curve}_srs_get_lagrange_basis`,
    (srs: object, size: number) => { unshifted: Point[] }[]
  >;

/** o1js itself never writes the Lagrange bases to a cache, so this asks its back end. */
async function makePoints(): Promise<void> {
  console.error("Computing the prover's public parameters…");
  const require = createRequire(import.meta.resolve('o1js'));
  const native: Native = require(`@o1js/native-${process.platform}-${process.arch}`);
  const save = (name: string, points: Point[]): Promise<void> =>
    writeFile(`${FOLDER}/${pointsPath(name)}`, Buffer.concat(points.flatMap(({ x, y }) => [x, y])));

  for (const curve of CURVES.filter((one) => missing.some((path) => path.includes(one)))) {
    const srs = native[`caml_${curve}_srs_create_parallel`](SRS_SIZES[curve]);
    await save(srsName(curve), native[`caml_${curve}_srs_get`](srs));
    for (const size of BASIS_SIZES[curve]) {
      if (!missing.includes(pointsPath(basisName(curve, size)))) continue;
      const basis = native[`caml_${curve}_srs_get_lagrange_basis`](srs, size);
      await save(
        basisName(curve, size),
        basis.map(({ unshifted }) => unshifted[0]!),
      );
    }
  }
}

async function faultyOf(paths: string[]): Promise<string[]> {
  const hashes = await Promise.all(paths.map(hashOf));
  return paths.filter((path, i) => hashes[i] === undefined || hashes[i] !== pinned[path]);
}

async function hashOf(path: string): Promise<string | undefined> {
  const bytes = await readFile(`${FOLDER}/${path}`).catch(() => undefined);
  return bytes && createHash('sha256').update(bytes).digest('hex');
}
