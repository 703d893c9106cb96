import { InvalidArgumentError, type Command } from 'commander';
import { isAddress } from '../../domain/keys.ts';
import { SANDBOX_INDEX, STARTING_BALANCE_NANO } from '../../sandbox/accounts.ts';
import { printJson } from '../print-json.ts';
import { port, wholeNumber } from '../options.ts';

interface NodeOptions {
  port: number;
  blockTime: number;
  fund?: string[];
  faults?: boolean;
}

export function addNode(program: Command): void {
  program
    .command('node')
    .description('run a local Mina node and archive, which checks every proof')
    .option('--port <n>', 'the port on 127.0.0.1; 0 takes any free one', port, 8080)
    .option('--block-time <seconds>', 'between blocks; 0 includes at once', wholeNumber(0, 3600), 0)
    .option('--fund <address>', 'give this address 100,000 MINA; can be repeated', addAddress)
    .option('--faults', 'add the sandboxControl mutation, for tests')
    .action(async ({ port, blockTime, fund = [], faults }: NodeOptions) => {
      const { serveSandbox } = await import('../../sandbox/http.ts');
      const { url, node } = await serveSandbox({ port, faults, blockTimeMs: blockTime * 1000 });
      const amountNano = String(STARTING_BALANCE_NANO.lender);
      for (const address of fund) await node.control.fund({ address, amountNano });
      console.error(`The sandbox answers at ${url}. Its chain ends with this process.`);
      printJson({ url, index: SANDBOX_INDEX.publicKey });
    });
}

function addAddress(text: string, earlier: string[] = []): string[] {
  if (!isAddress(text)) throw new InvalidArgumentError('It must be a Mina address.');
  return [...earlier, text];
}
