/** The operator's settings file, and the secrets that it names. */
import { createPrivateKey, type KeyObject } from 'node:crypto';
import { isIP } from 'node:net';
import { dirname, resolve } from 'node:path';
import * as z from 'zod/mini';
import { OctaError } from '../../domain/errors.ts';
import * as schema from '../../domain/schema.ts';
import { isSafeForSecrets } from '../api-client.ts';
import { readFileAs, readJsonFile } from '../read-file.ts';

const url = schema.textWhere((text) => {
  const parsed = URL.parse(text);
  return parsed !== null && isSafeForSecrets(parsed) && !parsed.username && !/[?#]/.test(text);
}, 'must start with https://, or with http:// on loopback, and have no query');
const name = schema.textWhere((text) => text.trim() !== '', 'must be text that is not empty');

const settingsSchema = z
  .strictObject({
    version: schema.versionOne,
    publicUrl: url.check(
      z.refine((text) => new URL(text).pathname === '/', 'must have no path after its host'),
    ),
    returnTo: z.array(url).check(z.minLength(1, 'must list at least one site')),
    operator: z.optional(z.strictObject({ name, privacyUrl: z.optional(url) })),
    requestsPerMinute: z._default(schema.wholeNumber(1, 1e6), 30),
    proxies: z._default(
      z.array(schema.textWhere((ip) => isIP(ip) > 0, 'must be an IP address')),
      [],
    ),
    enableBanking: z.optional(z.strictObject({ url, applicationId: name, privateKeyFile: name })),
    plaid: z.optional(z.strictObject({ url, clientId: name, secretFile: name })),
  })
  .check(
    z.refine((all) => Boolean(all.enableBanking ?? all.plaid), 'must have enableBanking or plaid'),
  );

export interface EnableBankingSettings {
  url: string;
  applicationId: string;
  privateKey: KeyObject;
}

export interface PlaidSettings {
  url: string;
  clientId: string;
  secret: string;
}

export interface Settings extends Omit<z.infer<typeof settingsSchema>, 'enableBanking' | 'plaid'> {
  enableBanking?: EnableBankingSettings;
  plaid?: PlaidSettings;
}

/** The files that it names are found from its own folder. */
export async function readSettings(path: string): Promise<Settings> {
  const { enableBanking, plaid, ...rest } = await readJsonFile(path, (input) =>
    schema.parseWith(settingsSchema, input, 'settings file'),
  );
  const read = <T>(file: string, parse: (text: string) => T): Promise<T> =>
    readFileAs(resolve(dirname(path), file), (bytes) =>
      parse(new TextDecoder().decode(bytes).trim()),
    );
  return {
    ...rest,
    enableBanking: enableBanking && {
      ...enableBanking,
      privateKey: await read(enableBanking.privateKeyFile, rsaKey),
    },
    plaid: plaid && { ...plaid, secret: await read(plaid.secretFile, oneWord) },
  };
}

function rsaKey(pem: string): KeyObject {
  try {
    const key = createPrivateKey(pem);
    if (key.asymmetricKeyType === 'rsa') return key;
  } catch {
    // Named below.
  }
  throw new OctaError('bad-file', 'This is not an RSA private key in PEM, without a password.');
}

function oneWord(text: string): string {
  if (/^[!-~]+$/.test(text)) return text;
  throw new OctaError('bad-file', "This file must hold Plaid's secret, and nothing else.");
}
