/** How much the borrower needs, as they typed it. It follows them from the list to an offer. */
import type { Asset } from '../../domain/asset.ts';
import { typedAmount, type Typed } from '../ui/typed.ts';

export const ANY_CURRENCY = '';

class Need {
  text = $state('');
  /** A `currencyOf`, or `ANY_CURRENCY`. */
  currency = $state(ANY_CURRENCY);

  allows(asset: Asset): boolean {
    return this.currency === ANY_CURRENCY || this.currency === currencyOf(asset);
  }

  /** The number as an amount of this asset. Undefined while none is typed. */
  in(asset: Asset): Typed<bigint> | undefined {
    return this.text.trim() === '' ? undefined : typedAmount(this.text, asset);
  }
}

export function currencyOf({ token }: Asset): string {
  return token ?? 'MINA';
}

export const need = new Need();
