import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { parseRules } from '../../bank/classify/rules.ts';
import { DATE_ORDERS, INCOME_MODES, type ImportOptions } from '../../bank/import/inquiry.ts';
import { assertSize } from '../../bank/import/limits.ts';
import { readFileAs, readJsonFile } from '../../bank/read-file.ts';
import { printJson } from '../print-json.ts';
import { matching } from '../options.ts';

type Options = Omit<ImportOptions, 'rules'> & { rules?: string };

const currency = matching(/^[a-z]{3}$/i, 'a three-letter code such as EUR');
const minorUnits = matching(/^[+-]?\d+$/, 'a whole number of minor units: 125000 for 1,250.00');
const date = matching(/^\d{4}-\d\d-\d\d$/, 'a date such as 2026-12-31');

export function addBankImport(bank: Command): void {
  bank
    .command('import')
    .description(
      'print an unsigned statement made from CSV, XLSX, camt, MT940, OFX, QIF, JSON or a ZIP of them',
    )
    .argument('<file...>', "one export, or several of one customer's accounts")
    .option('--currency <code>', 'where the file names none, or several', (text) =>
      currency(text).toUpperCase(),
    )
    .option(
      '--opening-balance <minor>',
      "before the first entry; stands over the file's balances",
      (text) => String(BigInt(minorUnits(text))),
    )
    .option(
      '--account <id>',
      'where the file names none, or several; repeat it, or give "all", to join accounts',
      (id, earlier?: string) => (earlier ? `${earlier},${id}` : id),
    )
    .addOption(
      new Option('--income <how>', 'strict counts nothing that a payer can write')
        .choices(INCOME_MODES)
        .default('words'),
    )
    .option('--owner <name>', "the customer's name, so that their own money is no income")
    .addOption(
      new Option('--date-order <order>', 'where the dates leave it open').choices(DATE_ORDERS),
    )
    .option('--from <date>', 'the first day that the export covers', date)
    .option('--to <date>', 'the last day that the export covers', date)
    .option('--rules <file>', 'classification rules, tried before the built-in ones')
    .addOption(
      new Option('--decimal-mark <mark>', 'where the amounts leave it open').choices([
        'point',
        'comma',
      ]),
    )
    .addOption(
      new Option('--signs <what>', 'flip, where a table shows spending as positive').choices([
        'keep',
        'flip',
      ]),
    )
    .option('--columns <roles>', "a table's columns, such as date,text,-,amount,balance")
    .addOption(
      new Option('--totals <what>', 'where rows may be totals or payments').choices([
        'keep',
        'drop',
      ]),
    )
    .option('--encoding <name>', 'such as windows-1250, where letters come out wrong')
    .action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const { importFiles } = await import('../../bank/import/index.ts');
  const rules = options.rules === undefined ? [] : await readJsonFile(options.rules, parseRules);
  const files = [];
  let size = 0;
  for (const path of paths) {
    // A file that cannot be looked at is reported by the attempt to read it.
    assertSize((size += (await stat(path).catch(() => ({ size: 0 }))).size));
    files.push({ name: basename(path), bytes: await readFileAs(path, (bytes) => bytes) });
  }
  const { statement, notes } = await importFiles(files, { ...options, rules });
  for (const { text, flag } of notes) console.error(`note: ${text}${flag ? ` [${flag}]` : ''}`);
  printJson(statement);
}
