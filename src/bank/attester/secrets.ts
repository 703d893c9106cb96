import { createHash, randomBytes } from 'node:crypto';

export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** Values under fresh secrets, each for a time. Looking one up takes as long for any guess. */
export class Expiring<T> {
  readonly #held = new Map<string, { value: T; timer?: NodeJS.Timeout }>();

  get size(): number {
    return this.#held.size;
  }

  add(value: T, ms: number): string {
    const secret = newSecret();
    this.#held.set(hashOf(secret), { value });
    this.keep(secret, ms);
    return secret;
  }

  keep(secret: string, ms: number): void {
    const key = hashOf(secret);
    const held = this.#held.get(key)!;
    clearTimeout(held.timer);
    held.timer = setTimeout(() => this.#held.delete(key), ms).unref();
  }

  get(secret: string): T | undefined {
    return this.#held.get(hashOf(secret))?.value;
  }

  take(secret: string): T | undefined {
    const held = this.#held.get(hashOf(secret));
    clearTimeout(held?.timer);
    this.#held.delete(hashOf(secret));
    return held?.value;
  }
}

export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('base64url');
}
