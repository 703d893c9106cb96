/** One line on standard output, with bigints as strings. */
export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item)));
}
