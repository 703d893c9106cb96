const WINDOW_MS = 60_000;

/**
 * Counts each client's requests in the present minute. The result gives the seconds that a client
 * must wait, or 0 where it may go on.
 */
export function rateLimit(
  perMinute: number,
  now: () => number = Date.now,
): (client: string) => number {
  const counts = new Map<string, number>();
  let windowEnd = 0;
  return (client) => {
    if (now() >= windowEnd) {
      counts.clear();
      windowEnd = now() + WINDOW_MS;
    }
    const count = (counts.get(client) ?? 0) + 1;
    counts.set(client, count);
    return count > perMinute ? Math.ceil((windowEnd - now()) / 1000) : 0;
  };
}
