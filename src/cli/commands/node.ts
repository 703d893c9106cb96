import type { Command } from 'commander';
import { NANO_PER_MINA } from '../../domain/money.ts';
import { STARTING_COINS } from '../../sandbox/accounts.ts';
import { SANDBOX_PLACES } from '../../sandbox/location.ts';
import { printJson } from '../print-json.ts';
import { address, port, wholeNumber } from '../options.ts';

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
      const amountNano = String(STARTING_COINS.lender * NANO_PER_MINA);
      for (const address of fund) await node.control.fund({ address, amountNano });
      console.error(`The sandbox answers at ${url}. Its chain ends with this process.`);
      const { index, market, tokens } = SANDBOX_PLACES;
      printJson({ url, index: index.address, market, tokens });
    });
}

function addAddress(text: string, earlier: string[] = []): string[] {
  return [...earlier, address(text)];
}
