/** Tells the code page of a file that is not Unicode and declares none, by the letters it gives. */
import { OpenQuestions } from '../inquiry.ts';

export const WESTERN = 'windows-1252';

/** For each code page, the letters beyond ASCII of each language that uses it. */
const ALPHABETS: Record<string, string[]> = {
  [WESTERN]: ['äöüßé', 'àâçéèêëîïôùûœ', 'áéíóúñüºª', 'ãõáâàçéêíóôúºª', 'àèéìòù', 'åäöæøé'],
  'windows-1250': [
    'ąćęłńóśźż',
    'áčďéěíňóřšťúůýž',
    'áäčďéíľňóôšťúýž',
    'áéíóöőúüű',
    'ăâîşţ',
    'čćđšž',
  ],
  'iso-8859-2': ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž'],
  'windows-1254': ['çğıöşü'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
};

/** Names in a Western file come from several languages, which counts for a little less than one. */
const MIXED_WESTERN_WEIGHT = 0.8;
const OTHER_SCRIPTS = [
  'windows-1251',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'gbk',
  'big5',
  'shift_jis',
  'euc-kr',
];

/** Asks where the text is in another script than the Latin or the Cyrillic. */
export function likeliestCodePage(sample: Uint8Array): string {
  const read = (encoding: string): string => new TextDecoder(encoding).decode(sample);
  // Currency signs count too: the byte of "£" is a letter in other code pages.
  const fit = (text: string, letters: string): number =>
    count(
      text,
      new RegExp(
        `[${letters}${letters.toUpperCase().replace(/[A-Z]/g, '')}]|[£€¥](?!\\p{L})`,
        'gu',
      ),
    );
  const western = read(WESTERN);
  let best = {
    encoding: WESTERN,
    score: MIXED_WESTERN_WEIGHT * fit(western, ALPHABETS[WESTERN]!.join('')),
  };
  for (const [encoding, alphabets] of Object.entries(ALPHABETS)) {
    const text = read(encoding);
    const score = Math.max(...alphabets.map((letters) => fit(text, letters)));
    if (score > best.score) best = { encoding, score };
  }

  // No language of the Latin script has words made mostly of accented letters.
  const beyondAscii = count(western, /[^\0-~]/g);
  const runs = [...western.matchAll(/(?:[^\0-~][^\0-?]){3,}|[^\0-~]{4,}/g)];
  const inRuns = runs.reduce((sum, [run]) => sum + count(run, /[^\0-~]/g), 0);
  if (inRuns * 2 <= beyondAscii || best.score > 0.9 * beyondAscii) return best.encoding;

  const cyrillic = read('windows-1251').match(/(?<![^\0-~])[А-ЯЁІЇЄ]?[а-яёіїє]+(?![^\0-~])/g);
  if ((cyrillic?.join('').length ?? 0) > 0.7 * beyondAscii) return 'windows-1251';

  const { index, 0: run } = runs[0]!;
  const word = sample.subarray(index, index + Math.min(run.length, 24));
  const choices = OTHER_SCRIPTS.flatMap((value) => {
    const text = strictly(value, word);
    return text === undefined ? [] : [{ value, label: `${text} (${value})` }];
  });
  const problem = `The file is not UTF-8, and does not declare its encoding, which may be ${choices.map(({ value }) => value).join(', ')} or another.`;
  throw new OpenQuestions([{ option: 'encoding', problem, choices }], { rows: [] });
}

export function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
