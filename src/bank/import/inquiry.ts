/** What passes between an import and its operator: options in, notes and questions out. */
import { OctaError } from '../../domain/errors.ts';
import type { Rule } from '../classify/rules.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
export const INCOME_MODES = ['words', 'strict'] as const;

export interface ImportOptions {
  /** One account, several with commas between them, or `all`. */
  account?: string;
  currency?: string;
  /** Minor units. It stands over the file's own balances. */
  openingBalance?: string;
  dateOrder?: DateOrder;
  decimalMark?: 'point' | 'comma';
  /** `flip` reverses every amount of a table, as card exports need that show spending as positive. */
  signs?: 'keep' | 'flip';
  /** A table's columns by role, such as `date,text,-,amount`. */
  columns?: string;
  /** What to do with rows that may be totals or balances, and may be payments. */
  totals?: 'keep' | 'drop';
  encoding?: string;
  from?: string;
  to?: string;
  income?: (typeof INCOME_MODES)[number];
  /** The customer's name, where the file does not give it. */
  owner?: string;
  /** Tried before the built-in rules. */
  rules?: Rule[];
}

const FLAGS = {
  account: '--account ID (or all, for one statement of them together)',
  currency: '--currency CODE',
  openingBalance: '--opening-balance MINOR (in minor units, before the first entry)',
  dateOrder: '--date-order dmy|mdy|ymd',
  decimalMark: '--decimal-mark point|comma',
  signs: '--signs keep|flip',
  columns: '--columns ROLES (such as date,text,-,amount)',
  totals: '--totals keep|drop',
  encoding: '--encoding NAME',
} as const;

export interface Question {
  /** The option that answers it. */
  option: keyof typeof FLAGS;
  /** What the file leaves open, in words that suit a page as well as a terminal. */
  problem: string;
  choices?: { value: string; label: string }[];
}

/** Something that was left out or taken for granted. */
export interface Note {
  text: string;
  /** The command-line option that says otherwise. */
  flag?: string;
}

const MAX_NOTES = 100;

/** Enough of a file for a person to answer questions about it. */
export interface Preview {
  currency?: string;
  /** The earliest entries as date, description and amount, or a table's first rows as they are. */
  rows: string[][];
}

export class OpenQuestions extends OctaError {
  readonly questions: Question[];
  readonly preview: Preview;

  constructor(questions: Question[], preview: Preview) {
    const sentences = questions.map(({ option, problem }) => `${problem} Give ${FLAGS[option]}.`);
    super('import-question', sentences.join(' '));
    this.questions = questions;
    this.preview = preview;
  }
}

/** Questions are gathered, so that the operator hears as many as possible at once. */
export class Inquiry {
  readonly options: ImportOptions;
  readonly notes: Note[] = [];
  readonly questions: Question[] = [];

  constructor(options: ImportOptions) {
    this.options = options;
  }

  note(text: string, flag?: string): void {
    if (this.notes.length >= MAX_NOTES || this.notes.some((note) => note.text === text)) return;
    this.notes.push({ text, flag });
  }

  /** Says which entries were left out. `why` follows "Left out 3 entries". */
  leftOut(lines: number[], why: string, flag?: string): void {
    if (lines.length === 0) return;
    const shown = `${lines.slice(0, 5).join(', ')}${lines.length > 5 ? ', …' : ''}`;
    const where = `${lines.length === 1 ? 'line' : 'lines'} ${shown}`;
    this.note(`Left out ${entries(lines.length)} ${why} (${where}).`, flag);
  }

  ask(question: Question): void {
    if (!this.questions.some(({ option }) => option === question.option)) {
      this.questions.push(question);
    }
  }
}

export function entries(count: number): string {
  return `${count} ${count === 1 ? 'entry' : 'entries'}`;
}

export function malformed(line: number, problem: string): OctaError {
  return new OctaError('import-malformed', `Line ${line}: ${problem}.`);
}

/** A piece of the file, short and safe enough for a one-line message. */
export function quote(text: string): string {
  const plain = text.slice(0, 41).replace(/[\p{C}\s]+/gu, ' ');
  return `"${plain.length > 40 ? `${plain.slice(0, 40)}…` : plain}"`;
}
