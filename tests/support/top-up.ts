/** A top-up has no precondition, so the chain would take it twice: the hardest case for a tracker. */
import { expect } from 'vitest';
import { createWorld, FEE, LENDER, mina, newProfile, plantOffer } from './world.ts';

export async function topUpScene(options = {}) {
  const world = await createWorld();
  const offer = await plantOffer(world);
  const profile = newProfile();
  const openTab = (more = {}) => world.open(LENDER, { profile, ...options, ...more });

  /** That so many top-ups reached the offer, and the lender paid just those and the fees. */
  async function expectPaid(times, feesNano = BigInt(times) * FEE) {
    await world.control.produceBlock();
    const reader = world.open();
    const paidNano = BigInt(times) * mina(100);
    expect((await reader.getOffer(offer.address)).balanceNano).toBe(mina(10_000) + paidNano);
    expect(await reader.balanceNano(LENDER.publicKey)).toBe(mina(100_000) - paidNano - feesNano);
  }

  const topUp = { kind: 'top-up', offer, amountNano: mina(100) };
  return { world, control: world.control, offer, profile, topUp, openTab, expectPaid };
}
