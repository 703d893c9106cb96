/** What a loan costs if each payment is made on its due day. */
import { divideUp, min, sum } from './integers.ts';
import { DAYS_PER_YEAR } from './interest.ts';
import { BPS_PER_UNIT } from './money.ts';
import { scheduleOf, type Instalment, type ScheduleTerms } from './schedule.ts';

const DAYS_PER_MONTH = 30n;
/** A million percent. Fees can make a tiny loan dearer still. */
export const MAX_APR_BPS = 100_000_000;

export interface Cost {
  schedule: Instalment[];
  interestNano: bigint;
  /** The loan and its interest. */
  repaidNano: bigint;
  /** That spread over the term, for every 30 days. */
  monthlyNanoUp: bigint;
}

/** In the loan's own currency. */
export interface Fees {
  upFrontNano: bigint;
  perPaymentNano: bigint;
}

export const NO_FEES: Fees = { upFrontNano: 0n, perPaymentNano: 0n };

export function costOf(terms: ScheduleTerms, amountNano: bigint): Cost {
  const schedule = scheduleOf(terms, amountNano);
  const repaidNano = sum(schedule.map((payment) => payment.amountNano));
  const spreadNano = divideUp(repaidNano * DAYS_PER_MONTH, BigInt(terms.termDays));
  return {
    schedule,
    interestNano: repaidNano - amountNano,
    repaidNano,
    monthlyNanoUp: min(repaidNano, spreadNano),
  };
}

export function totalFeesNano({ schedule }: Cost, { upFrontNano, perPaymentNano }: Fees): bigint {
  return upFrontNano + BigInt(schedule.length) * perPaymentNano;
}

/**
 * The yearly rate, compounded, at which all payments and fees are worth just the loan: the APR as
 * the EU and the UK define it. It stops at `MAX_APR_BPS`.
 */
export function aprBpsUp({ schedule, repaidNano, interestNano }: Cost, fees: Fees): number {
  const receivedNano = Number(repaidNano - interestNano - fees.upFrontNano);
  const worthAt = (bps: number): number =>
    schedule.reduce((worth, { day, amountNano }) => {
      const growth = (1 + bps / Number(BPS_PER_UNIT)) ** (day / Number(DAYS_PER_YEAR));
      return worth + Number(amountNano + fees.perPaymentNano) / growth;
    }, 0);
  // Floating point must not round an exact rate up to the next.
  const isHighEnough = (bps: number): boolean => worthAt(bps) <= receivedNano * (1 + 1e-12);
  let [least, most] = [0, MAX_APR_BPS];
  while (least < most) {
    const middle = Math.floor((least + most) / 2);
    if (isHighEnough(middle)) most = middle;
    else least = middle + 1;
  }
  return least;
}
