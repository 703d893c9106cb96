/** The statement being prepared on this page, from its source to its last correction. */
import type { Imported } from '../../bank/import/index.ts';
import type { ImportOptions } from '../../bank/import/inquiry.ts';
import type { Day } from '../../domain/calendar.ts';
import { messageOf } from '../../domain/errors.ts';
import { counterpartyOf, withCounterparty } from '../../domain/reasons.ts';
import type { Statement } from '../../domain/statement.ts';
import type { TransactionType } from '../../domain/transaction.ts';
import type { Asked } from '../../workers/bank.worker.ts';
import { inBankWorker } from '../../workers/connect-bank.ts';

export class Desk {
  demoCustomer = $state<string>();
  files = $state.raw<File[]>([]);
  answers = $state.raw<ImportOptions>({});
  asked = $state.raw<Asked>();
  imported = $state.raw<Imported>();
  /** By position among the transactions, whose ids need not differ. */
  corrections = $state.raw<Record<number, TransactionType>>({});
  isReading = $state(false);
  problem = $state<string>();
  /** Only the latest reading counts. */
  #turn = 0;

  readonly statement: Statement | undefined = $derived.by(() => {
    if (!this.imported) return undefined;
    const { corrections } = this;
    const transactions = this.imported.statement.transactions.map((transaction, index) =>
      corrections[index]
        ? withCounterparty(
            { ...transaction, type: corrections[index] },
            { ...counterpartyOf(transaction), reason: 'corrected' },
          )
        : transaction,
    );
    return { ...this.imported.statement, transactions };
  });

  chooseDemo(customer: string, today: Day): Promise<void> {
    this.#clear();
    this.demoCustomer = customer;
    return this.#read(async () => ({
      statement: await inBankWorker((api) => api.demoStatement(customer, today)),
      notes: [],
    }));
  }

  /** Joins the files so far, unless they could not be read. */
  addFile(file: File): Promise<void> {
    const hasFailed = this.problem !== undefined && !this.asked && !this.imported;
    return this.useFiles(hasFailed ? [file] : [...this.files, file]);
  }

  /** Starts afresh: earlier answers and corrections were about other entries. */
  async useFiles(files: File[]): Promise<void> {
    this.#clear();
    this.files = files;
    if (files.length > 0) await this.answer({});
  }

  answer(more: ImportOptions): Promise<void> {
    const answers = { ...this.answers, ...more };
    return this.#read(
      () => inBankWorker<Imported | Asked>((api) => api.read(this.files, answers)),
      answers,
    );
  }

  correct(positions: number[], type: TransactionType): void {
    const changes = Object.fromEntries(positions.map((position) => [position, type]));
    this.corrections = { ...this.corrections, ...changes };
  }

  #clear(): void {
    this.#turn++;
    this.demoCustomer = this.asked = this.imported = this.problem = undefined;
    [this.files, this.answers, this.corrections, this.isReading] = [[], {}, {}, false];
  }

  /** An answer that leads to an error is not kept, and what was on the page stays. */
  async #read(work: () => Promise<Imported | Asked>, answers: ImportOptions = {}): Promise<void> {
    const turn = ++this.#turn;
    [this.isReading, this.problem] = [true, undefined];
    // Files dropped together arrive one by one, and are read once.
    await Promise.resolve();
    if (turn !== this.#turn) return;
    const result = await work().catch(messageOf);
    if (turn !== this.#turn) return;
    this.isReading = false;
    if (typeof result === 'string') return void (this.problem = result);
    // Corrections go by position, so they hold only while the entries stay the same.
    const count = 'statement' in result ? result.statement.transactions.length : undefined;
    if (count !== this.imported?.statement.transactions.length) this.corrections = {};
    this.answers = answers;
    [this.asked, this.imported] = 'questions' in result ? [result, undefined] : [undefined, result];
  }
}
