/** From the checks to a finished proof. The statement goes to the prover, and nowhere else. */
import { costNanoOf, newAccountsOf, paidInNanoOf, type Prover } from '../actions.ts';
import type { Quote } from '../client-types.ts';
import { rememberOffer } from '../read/offers.ts';
import { unlessAborted } from '../timing.ts';
import { callsOf } from '../versions.ts';
import { premisesOf } from './premises.ts';
import { problemOf, type Run } from './run.ts';

/** Whether there is a proof to sign. If not, the operation has failed. */
export async function prove(run: Run, quoting: Promise<Quote>, prover: Prover): Promise<boolean> {
  const { chain, journal } = run.shop;
  const { id, sender, offer } = run.operation;
  const { signal } = run;
  try {
    const quote = await unlessAborted(quoting, signal);
    const { action, feeNano, accountFeeNano } = quote;
    if (offer) await rememberOffer(chain, offer);
    const premises = premisesOf(action);
    const costs = { costNano: String(costNanoOf(quote)), feeNano: String(feeNano) };
    const tokenCostNano = premises.token && String(paidInNanoOf(action));
    await run.update(
      { stage: 'proving', premises, ...costs, tokenCostNano },
      callsOf(action).length > 0 ? 'Making the proof on this device.' : 'Building the transaction.',
    );
    const accountCreationFeeNano = accountFeeNano / BigInt(newAccountsOf(action) || 1);
    // The nonce is chosen when it is signed.
    const payment = { sender, nonce: 0, feeNano, accountCreationFeeNano };
    const proving = prover.prove(
      { action, domain: chain.domain, ...payment },
      { signal, onProgress: (progress) => journal.showProgress(id, progress) },
    );
    await run.update({ command: await unlessAborted(proving, signal) });
    return true;
  } catch (error) {
    await run.fail(problemOf(error));
    return false;
  }
}
