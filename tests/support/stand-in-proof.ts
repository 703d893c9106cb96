/** A well-formed proof of nothing, in base64. It takes seconds to make, so it is kept on disk. */
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Field } from 'o1js';
import manifest from '../../package.json' with { type: 'json' };
import { Loan } from '../../src/contracts/v1/loan.ts';

const FOLDER = 'node_modules/.cache/octa';
const FILE = `${FOLDER}/stand-in-proof-${manifest.dependencies.o1js}`;

export async function standInProof() {
  if (!existsSync(FILE)) {
    const proof = await Loan.Proof().dummy({ accountUpdate: Field(0), calls: Field(0) }, null, 2);
    mkdirSync(FOLDER, { recursive: true });
    // Test files run side by side, and none may read half of it.
    writeFileSync(`${FILE}.${process.pid}`, proof.toJSON().proof);
    renameSync(`${FILE}.${process.pid}`, FILE);
  }
  return readFileSync(FILE, 'utf8');
}
