/** For each prover worker that the page has started, whether it has the kernels. */
export function patchedLoads(page) {
  return page.evaluate(() =>
    performance.getEntriesByName('octa:loaded').map(({ detail }) => detail.isPatched),
  );
}
