/** The demo bank's work, away from the page's thread: reading a visitor's files, and signing. */
import { expose } from 'comlink';
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { demoCustomerId, demoStatement } from '../../mock-bank/index.ts';
import { importFiles, type Imported } from '../bank/import/index.ts';
import {
  OpenQuestions,
  type ImportOptions,
  type Preview,
  type Question,
} from '../bank/import/inquiry.ts';
import { assertSize } from '../bank/import/limits.ts';
import { signStatement } from '../bank/sign.ts';
import type { SignedStatement, Statement } from '../domain/statement.ts';

export interface Asked {
  questions: Question[];
  preview: Preview;
}

const api = {
  demoStatement,

  async read(files: File[], options: ImportOptions): Promise<Imported | Asked> {
    assertSize(files.reduce((total, { size }) => total + size, 0));
    const contents = await Promise.all(
      files.map(async (file) => ({
        name: file.name,
        bytes: new Uint8Array(await file.arrayBuffer()),
      })),
    );
    try {
      return await importFiles(contents, options);
    } catch (error) {
      if (error instanceof OpenQuestions)
        return { questions: error.questions, preview: error.preview };
      throw error;
    }
  },

  /**
   * The demo key is public, so a subject made from a real account number would let anyone test
   * numbers against the chain. A visitor's own statement gets the subject of their wallet.
   */
  sign(statement: Statement, holder: string, demoCustomer?: string): SignedStatement {
    const customerId = demoCustomer === undefined ? holder : demoCustomerId(demoCustomer, holder);
    return signStatement(statement, DEMO_BANK_KEY, { holder, customerId });
  },
};

export type BankApi = typeof api;

expose(api);
