import { writeFile } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { readJsonFile } from '../../bank/read-file.ts';
import type { SigningKey } from '../../bank/sign.ts';
import type { Day } from '../../domain/calendar.ts';
import { messageOf, OctaError } from '../../domain/errors.ts';
import { day } from '../options.ts';
import { printJson } from '../print-json.ts';

interface Options {
  certifyWith?: string;
  through?: Day;
  rotate?: string;
  out?: string;
}

const WRITE_PROBLEMS: Record<string, string> = {
  EEXIST: 'It exists already, and no key file is ever overwritten. Choose another name.',
  ENOENT: 'There is no such folder.',
  EACCES: 'You may not write there.',
};

export function addKeygen(program: Command): void {
  program
    .command('keygen')
    .description("print a new key file: a wallet's, or a bank's lasting key or signing key")
    .option('--certify-with <keyfile>', 'make a signing key for the bank with this lasting key')
    .option('--through <date>', "the signing key's last day, in UTC", day)
    .addOption(
      new Option(
        '--rotate <keyfile>',
        'replace a lasting key: customers keep their subjects, but lenders must publish anew',
      ).conflicts(['certifyWith', 'through']),
    )
    .option('--out <file>', 'write it to a new file that only you can read; print its public part')
    .action(async (options: Options) => {
      const key = await newKey(options);
      if (options.out === undefined) return printJson(key);
      await writeNew(options.out, key);
      printJson('certificate' in key ? key.certificate : { publicKey: key.publicKey });
    });
}

async function newKey({ certifyWith, through, rotate }: Options): Promise<SigningKey> {
  const { randomKeyPair } = await import('../../contracts/layout/statement-signature.ts');
  const { newSigningKey, parseKeyFile, rotateKey } = await import('../../bank/key-file.ts');
  if (certifyWith !== undefined && through !== undefined) {
    return newSigningKey(await readJsonFile(certifyWith, parseKeyFile), through);
  }
  if (certifyWith !== undefined || through !== undefined) {
    throw new OctaError(
      'bad-option',
      'A signing key needs both --certify-with KEYFILE and --through DATE.',
    );
  }
  return rotate ? rotateKey(await readJsonFile(rotate, parseKeyFile)) : randomKeyPair();
}

async function writeNew(path: string, key: SigningKey): Promise<void> {
  try {
    await writeFile(path, `${JSON.stringify(key)}\n`, { flag: 'wx', mode: 0o600, flush: true });
  } catch (error) {
    const { code = '' } = error as { code?: string };
    throw new OctaError('bad-file', `${path}: ${WRITE_PROBLEMS[code] ?? messageOf(error)}`);
  }
}
