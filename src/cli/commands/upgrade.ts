import type { Command } from 'commander';
import { suggestFeeNano } from '../../chain/read/fee.ts';
import { parseRecoveryFile } from '../../chain/recovery-file.ts';
import { Service } from '../../chain/service.ts';
import { DEFAULT_TIMING } from '../../chain/timing.ts';
import { readJsonFile } from '../../bank/read-file.ts';
import { printJson } from '../print-json.ts';
import { fee, httpUrl } from '../options.ts';

export function addUpgrade(program: Command): void {
  program
    .command('upgrade')
    .description("after a hard fork, give an offer or an index this release's verification key")
    .argument('<recovery>', "the contract's recovery file")
    .requiredOption('--node <url>', "a node's GraphQL address", httpUrl)
    .requiredOption('--key <keyfile>', 'who pays')
    .option('--fee <mina>', 'the network fee (default: what recent blocks took)', fee)
    .action(async (path: string, options: { node: string; key: string; fee?: bigint }) => {
      const { parseKeyFile } = await import('../../bank/key-file.ts');
      const payer = await readJsonFile(options.key, parseKeyFile);
      const recovery = await readJsonFile(path, parseRecoveryFile);
      const { upgrade } = await import('../../chain/upgrade.ts');

      console.error(`Upgrading ${recovery.publicKey}. A block can take minutes.`);
      const node = new Service('node', [options.node], DEFAULT_TIMING);
      const { transactionHash, warning } = await upgrade(node, {
        recovery,
        payer,
        feeNano: options.fee ?? (await suggestFeeNano(node)),
        pollMs: DEFAULT_TIMING.pollMs,
        async compileToken(domain) {
          const { compileCached } = await import('../../prover/node-prover.ts');
          await compileCached('FungibleToken', domain);
        },
      });
      if (warning) console.error(warning);
      printJson({ address: recovery.publicKey, transactionHash });
    });
}
