/** The one error type that OCTA shows to people: a code for programs and a sentence for users. */

export class OctaError extends Error {
  override name = 'OctaError';
  /** Stable and kebab-case, such as `statement-stale`. Messages may be reworded; codes may not. */
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The sentence to show for anything that was thrown, plain `{ message }` objects included. */
export function messageOf(thrown: unknown): string {
  const hasMessage = typeof thrown === 'object' && thrown !== null && 'message' in thrown;
  return String(hasMessage ? thrown.message : thrown);
}
