import { Option, type Command } from 'commander';
import { port } from '../options.ts';
import { serveSite } from '../site-server.ts';

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the built site on loopback, with the headers that proving needs')
    .addOption(
      new Option('--port <n>', '0 for any free one').env('PORT').default(4173).argParser(port),
    )
    .action(async (options: { port: number }) => {
      const { url } = await serveSite(options.port);
      console.error(`OCTA is at ${url}`);
      console.log(JSON.stringify({ url }));
    });
}
