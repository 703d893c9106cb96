/** What the kernels call in kimchi. They have no data, globals, stack or heap of their own. */

/** Of a byte in kimchi's memory. It is unsigned, for the memory can pass 2 GiB. */
export type Address = u32;

export declare function malloc(bytes: u32, alignment: u32): Address;
export declare function free(at: Address, bytes: u32, alignment: u32): void;
export declare function threadCount(): u32;
export declare function bridge(
  collected: Address,
  length: u32,
  isMigrated: u32,
  splits: u32,
  leastLength: u32,
  from: u32,
  to: u32,
  consumer: Address,
): void;
export declare function doubleProjective(projective: Address): Address;
export declare function addAffine(projective: Address, affine: Address): void;
export declare function scalarToBigint(out: Address, scalar: Address): void;

// The bodies that were replaced, for what a kernel leaves to kimchi.
export declare function stock_runTask(out: Address, closure: Address, index: u32): void;
export declare function stock_fold(
  collected: Address,
  length: u32,
  isMigrated: u32,
  splits: u32,
  leastLength: u32,
  chunks: Address,
  count: u32,
  consumer: Address,
): void;
export declare function stock_gates(
  out: Address,
  expr: Address,
  cache: Address,
  scale: u32,
  environment: Address,
): void;

export function allocate(bytes: u32): Address {
  return malloc(bytes, 16);
}

export function release(at: Address, bytes: u32): void {
  free(at, bytes, 16);
}

/** Word `i` of a list of 32-bit words. */
export function get(list: Address, i: u32): u32 {
  return load<u32>(list + (i << 2));
}

export function set(list: Address, i: u32, word: u32): void {
  store<u32>(list + (i << 2), word);
}
