import { resolve } from '$app/paths';

/** An offer's shareable link, in full. */
export function offerLink(address: string): string {
  return new URL(resolve(`/offer?address=${address}`), location.href).href;
}
