/** Gives the prover's worker its patch, built from the kernels' source, as a module. */
import type { Plugin } from 'vite';
import type { Patch } from '../src/prover/kernels/apply.ts';
import { buildPatch } from '../src/prover/kernels/build/patch.ts';

const NAME = 'virtual:kernel-patch';
const ID = `\0${NAME}`;

let building: Promise<Patch> | undefined;

export function kernelPatch(): Plugin {
  return {
    name: 'kernel-patch',
    resolveId: (id) => (id === NAME ? ID : undefined),
    async load(id) {
      if (id !== ID) return undefined;
      return `export default ${JSON.stringify(await (building ??= buildPatch()))};`;
    },
  };
}
