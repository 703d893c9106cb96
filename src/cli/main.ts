/** The `octa` command. A command that needs o1js imports it only when it runs. */
import { Command } from 'commander';
import { messageOf } from '../domain/errors.ts';
import { addAttester } from './commands/attester.ts';
import { addBank } from './commands/bank.ts';
import { addDeploy } from './commands/deploy.ts';
import { addKeygen } from './commands/keygen.ts';
import { addMeasure } from './commands/measure.ts';
import { addNode } from './commands/node.ts';
import { addPortableProofs } from './commands/portable.ts';
import { addServe } from './commands/serve.ts';
import { addUpgrade } from './commands/upgrade.ts';

process.env.O1JS_BACKEND ??= 'native';

const program = new Command('octa')
  .description('Private credit on Mina')
  .showSuggestionAfterError(false);

addServe(program);
addKeygen(program);
addBank(program);
addAttester(program);
addMeasure(program);
addPortableProofs(program);
addNode(program);
addDeploy(program);
addUpgrade(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${messageOf(error).split('\n')[0]}`);
  process.exitCode = 1;
}
