/** Made at build time, by `scripts/kernel-patch.ts`. */
declare module 'virtual:kernel-patch' {
  const patch: import('./apply.ts').Patch;
  export default patch;
}
