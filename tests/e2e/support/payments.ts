/** Repayments worked out apart from the product's own schedule. */

const up = (top, bottom) => (top + bottom - 1n) / bottom;

/**
 * The payments of a loan at 7.3% a year that is due every 30 days, and is paid on these days. At
 * that rate a day costs one five-thousandth, and a period 0.6%.
 */
export function paymentsAt73(loan, days) {
  const count = BigInt(days.length);
  const level = up(loan * 6n * 1_006n ** count, 1_000n * (1_006n ** count - 1_000n ** count));
  let [owed, since] = [loan, 0n];
  return days.map((day) => {
    owed += up(owed * (day - since), 5_000n);
    const payment = day === days.at(-1) ? owed : level;
    [owed, since] = [owed - payment, day];
    return payment;
  });
}
