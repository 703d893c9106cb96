/** A folder of statements, and the list in it of who may fetch which. */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, rename, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import { readJsonFile } from '../read-file.ts';
import { OctaError } from '../../domain/errors.ts';
import * as schema from '../../domain/schema.ts';
import { TOKEN_PATTERN } from '../api-client.ts';
import { signable } from '../sign.ts';

export const CUSTOMERS_FILE = 'customers.json';

export interface CustomerAccess {
  /** The name of a file in the folder. */
  statement: string;
  token: string;
  /** The bank's id for the person, from which the subject is derived. */
  customerId?: string;
  /** The only wallet that the bank signs for. Without it, the request names one. */
  holder?: string;
}

const customersSchema = z.strictObject({
  version: schema.versionOne,
  customers: z
    .array(
      z.strictObject({
        statement: schema.textWhere(
          (name) => name === basename(name),
          'must be a file in this folder',
        ),
        token: schema.textWhere(
          (token) => token.length >= 16 && TOKEN_PATTERN.test(token),
          'must be at least 16 letters, digits or dashes',
        ),
        customerId: z.optional(schema.textWhere(Boolean, 'must be text that is not empty')),
        holder: z.optional(schema.address),
      }),
    )
    .check(
      z.refine(
        (all) => new Set(all.map(({ token }) => token)).size === all.length,
        'must each have a token of their own',
      ),
    ),
});

export async function readCustomers(folder: string): Promise<CustomerAccess[]> {
  return readJsonFile(
    join(folder, CUSTOMERS_FILE),
    (input) => schema.parseWith(customersSchema, input, 'customer list').customers,
  );
}

/**
 * Where the folder has no list yet, writes one with a fresh token for each statement in it. An
 * existing list is left alone, so that a customer who was taken off it stays off.
 */
export async function prepareFolder(
  folder: string,
): Promise<{ customers: CustomerAccess[]; isNew: boolean }> {
  const path = join(folder, CUSTOMERS_FILE);
  const isNew = !existsSync(path);
  const customers = isNew ? await newCustomers(folder) : await readCustomers(folder);
  for (const { statement } of customers) await readJsonFile(join(folder, statement), signable);
  if (isNew) {
    await writeFile(`${path}.new`, `${JSON.stringify({ version: 1, customers }, null, 2)}\n`, {
      mode: 0o600,
    });
    await rename(`${path}.new`, path);
  }
  return { customers, isNew };
}

/** Compares hashes, so that the time taken says nothing of any token. */
export function customerWith(
  token: string,
  customers: CustomerAccess[],
): CustomerAccess | undefined {
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  const given = hash(token);
  return customers.filter((customer) => timingSafeEqual(hash(customer.token), given))[0];
}

async function newCustomers(folder: string): Promise<CustomerAccess[]> {
  const names = await readdir(folder).catch(() => {
    throw new OctaError('bad-file', `${folder}: There is no such folder, or you may not read it.`);
  });
  const customers: CustomerAccess[] = [];
  for (const statement of names.filter((name) => /\.json$/i.test(name)).sort()) {
    const isStatement = await readJsonFile(
      join(folder, statement),
      (input) => 'transactions' in Object(input),
    );
    if (isStatement) customers.push({ statement, token: randomBytes(24).toString('hex') });
  }
  if (customers.length > 0) return customers;
  throw new OctaError(
    'bad-file',
    `${folder} holds no statement. Save what "octa bank import" prints there, as a .json file.`,
  );
}
