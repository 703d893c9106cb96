import type { Command } from 'commander';
import { measure } from '../../domain/measures.ts';
import { parseStatement } from '../../domain/statement.ts';
import { readJsonFile } from '../../bank/read-file.ts';
import { printJson } from '../print-json.ts';
import { wholeNumber } from '../options.ts';

export function addMeasure(program: Command): void {
  program
    .command('measure')
    .description('print the five measures of each statement, a line a file')
    .argument('<statement...>', 'statement files, signed or not')
    .requiredOption('--months <n>', 'the window, in complete months', wholeNumber(1, 12))
    .action(async (paths: string[], { months }: { months: number }) => {
      for (const path of paths) {
        const { closingBalances, ...measures } = await readJsonFile(path, (input) =>
          measure(parseStatement(input), months),
        );
        printJson(measures);
      }
    });
}
