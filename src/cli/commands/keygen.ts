import type { Command } from 'commander';
import { readJsonFile } from '../../bank/read-file.ts';
import { printJson } from '../print-json.ts';

export function addKeygen(program: Command): void {
  program
    .command('keygen')
    .description('print a new key file')
    .option('--rotate <keyfile>', "succeed a bank's key, so that its customers keep their subjects")
    .action(async ({ rotate }: { rotate?: string }) => {
      const { randomKeyPair } = await import('../../contracts/layout/statement-signature.ts');
      const { parseKeyFile, rotateKey } = await import('../../bank/key-file.ts');
      printJson(rotate ? rotateKey(await readJsonFile(rotate, parseKeyFile)) : randomKeyPair());
    });
}
