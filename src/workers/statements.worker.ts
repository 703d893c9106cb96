/** Reads, checks and signs statements away from the page's thread. It never loads o1js. */
import { expose } from 'comlink';

import { DEMO_CUSTOMERS, demoStatement, signDemoStatement } from '../../mock-bank/index.ts';
import { verifyStatement } from '../contracts/layout/statement-signature.ts';
import type { Day } from '../domain/calendar.ts';
import { judge } from '../domain/eligibility.ts';
import { MAX_JSON_BYTES, parseJsonBytes } from '../domain/json-text.ts';
import { measure } from '../domain/measures.ts';
import type { Policy, Requirement } from '../domain/policy.ts';
import type { SignedStatement } from '../domain/statement.ts';

export interface DemoOutcome {
  label: string;
  missed: Requirement[];
}

const api = {
  /** Takes a file, or parsed JSON. */
  async verify(input: unknown): Promise<SignedStatement> {
    if (!(input instanceof Blob)) return verifyStatement(input);
    // One byte past the limit is enough to have a huge file refused without reading it.
    const bytes = await input.slice(0, MAX_JSON_BYTES + 1).arrayBuffer();
    return verifyStatement(parseJsonBytes(new Uint8Array(bytes)));
  },

  signDemo: signDemoStatement,

  /** How each of the demo bank's customers fares under a policy's requirements. */
  tryOnDemo(policy: Policy, today: Day): DemoOutcome[] {
    return DEMO_CUSTOMERS.map(({ id, label }) => {
      const verdicts = judge(measure(demoStatement(id, today), policy.months), policy);
      const missed = verdicts.filter(({ holds }) => !holds).map(({ requirement }) => requirement);
      return { label, missed };
    });
  },
};

export type StatementsApi = typeof api;

expose(api);
