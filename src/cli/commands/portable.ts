import type { Command } from 'commander';
import { parseKeyFile } from '../../bank/key-file.ts';
import { verifyStatement } from '../../contracts/layout/statement-signature.ts';
import { dayAt, type Day } from '../../domain/calendar.ts';
import { daysLeft } from '../../domain/key-certificate.ts';
import { parsePolicy } from '../../domain/policy.ts';
import { parsePortableProof, verifierOf } from '../../portable/formats.ts';
import { makePortableProof, verifyPortableProof } from '../../portable/proofs.ts';
import type { PortableProver } from '../../portable/prover.ts';
import { keySigner } from '../../wallet/key-signer.ts';
import { readJsonFile } from '../../bank/read-file.ts';
import { day } from '../options.ts';
import { printJson } from '../print-json.ts';

interface Options {
  policy: string;
  challenge: string;
}

/** Loads o1js only once every quick check has passed. */
const prover: PortableProver = {
  async answer(job) {
    const verifier = verifierOf(job);
    console.error(verifier ? `Proving for ${verifier}…` : 'Proving for an unnamed verifier…');
    return (await loadProver()).answer(job);
  },
  verifyAnswer: async (proof) => (await loadProver()).verifyAnswer(proof),
};

export function addPortableProofs(program: Command): void {
  const withRequest = (name: string): Command =>
    program
      .command(name)
      .requiredOption('--policy <file>', 'the policy, as JSON')
      .requiredOption(
        '--challenge <text>',
        `the verifier's challenge; 'for "Name" text' names them`,
      );

  withRequest('prove')
    .description('print a portable proof that a signed statement meets a policy')
    .argument('<signed>', 'a signed statement')
    .requiredOption('--holder-key <keyfile>', "the key file of the statement's holder")
    .action(async (path: string, options: Options & { holderKey: string }) => {
      const policy = await readJsonFile(options.policy, parsePolicy);
      const signer = keySigner(await readJsonFile(options.holderKey, parseKeyFile));
      const statement = await readJsonFile(path, verifyStatement);
      const { certificate } = statement;
      if (certificate && daysLeft(certificate, dayAt(Date.now())) < 0) {
        console.error(
          `warning: The key that signed this statement expired on ${certificate.through}, so the proof holds on no later day.`,
        );
      }
      const request = { policy, challenge: options.challenge };
      printJson(await makePortableProof(request, { statement, signer, prover }));
    });

  withRequest('verify')
    .description('check a portable proof, and print what it proves')
    .argument('<proof>', 'a proof file')
    .option('--at <date>', 'the day on which it must hold (default: today)', day)
    .action(async (path: string, options: Options & { at?: Day }) => {
      const policy = await readJsonFile(options.policy, parsePolicy);
      const file = await readJsonFile(path, parsePortableProof);
      const request = { policy, challenge: options.challenge };
      const today = options.at ?? dayAt(Date.now());
      printJson({ valid: true, ...(await verifyPortableProof(file, request, { today, prover })) });
    });
}

async function loadProver(): Promise<PortableProver> {
  return (await import('../../prover/node-prover.ts')).nodeProver();
}
