/** The reference for a bank's API, over a folder of statements. */
import { join } from 'node:path';
import { messageOf } from '../../domain/errors.ts';
import { parseStatement } from '../../domain/statement.ts';
import { API_PATH } from '../api-client.ts';
import { readJsonFile } from '../read-file.ts';
import { signStatement, type SigningKey } from '../sign.ts';
import { UNNAMED_ACCOUNT } from '../unnamed.ts';
import { answerApi, type Access, type Api } from './api.ts';
import { customerWith, readCustomers } from './customers.ts';
import { listen, refusal, type Running } from './http.ts';
import { rateLimit } from './rate-limit.ts';

export interface BankOptions {
  folder: string;
  key: SigningKey;
  host: string;
  port: number;
  /** The sites whose pages may call the API. None means any. */
  origins: string[];
  requestsPerMinute: number;
  /** Hears of faults that are the bank's own, which a customer is not told. */
  onFault(message: string): void;
}

/** The result's `url` is that of the API. */
export async function serveBank(options: BankOptions): Promise<Running> {
  const secondsToWait = rateLimit(options.requestsPerMinute);
  const api: Api = {
    origins: options.origins,
    secondsToWait: ({ socket }) => secondsToWait(socket.remoteAddress ?? ''),
    accessOf: (token) => accessOf(token, options),
    onFault: (error) => options.onFault(messageOf(error)),
  };
  const server = await listen(options, async (request, url) =>
    url.pathname === API_PATH
      ? answerApi(request, url, api)
      : refusal(404, `The only route is ${API_PATH}.`),
  );
  return { ...server, url: server.url + API_PATH };
}

/** The list is read each time, so changes hold at once. */
async function accessOf(token: string, { folder, key }: BankOptions): Promise<Access | undefined> {
  const customer = customerWith(token, await readCustomers(folder));
  if (!customer) return undefined;
  return {
    holder: customer.holder,
    async signFor(holder) {
      const statement = await readJsonFile(join(folder, customer.statement), parseStatement);
      const {
        customerId = statement.id.startsWith(UNNAMED_ACCOUNT) ? customer.statement : statement.id,
      } = customer;
      return signStatement(statement, key, { holder, customerId });
    },
  };
}
