/** Banks put quotation marks inside quoted cells without doubling them. This doubles them. */

/** Rows that are well-formed stay as they are, and so do those that no reading mends. */
export function withMendedQuotes(source: string, separator: string): string {
  if (!source.includes('"')) return source;
  const s = `[${separator}]`;
  const bare = `[^"${separator}\\n]*`;
  // A quoted cell is only seen as one when the quote comes straight after the separator.
  const text = source.replace(new RegExp(`(${s}) +"(?=[^"${separator}\n]|"(${s}|\n))`, 'g'), '$1"');
  const cell = `(?:"[^"]*(?:""[^"]*)*" *|(?!")[^${separator}\\n]*)`;
  const wellFormed = new RegExp(`${cell}(?:${s}${cell})*(?:\\n|$)`, 'y');
  // A quote ends a cell only where the line ends, or another whole cell follows.
  const loose = new RegExp(
    `(?:"((?:(?!${s}").)*?)" *(?=$|${s}(?:"|${bare}(?:${s}|$)))|((?:"${bare}"|(?!"))[^${separator}]*))(${s}|$)`,
    'y',
  );

  const pieces: string[] = [];
  let copied = 0;
  for (let start = 0; start < text.length;) {
    wellFormed.lastIndex = start;
    if (wellFormed.test(text)) {
      start = wellFormed.lastIndex;
      continue;
    }
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    const cells = looseCells(text.slice(start, end), loose);
    // The parser will name this line, or read on in its own way.
    if (!cells) break;
    const quoted = cells.map((one) => `"${one.replaceAll('"', '""')}"`);
    pieces.push(text.slice(copied, start), quoted.join(separator));
    [copied, start] = [end, end + 1];
  }
  return pieces.join('') + text.slice(copied);
}

function looseCells(line: string, pattern: RegExp): string[] | undefined {
  const cells: string[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(line));) {
    cells.push(match[1]?.replaceAll('""', '"') ?? match[2]!);
    if (match[3] === '') return cells;
  }
  return undefined;
}
