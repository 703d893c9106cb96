/** The site's `config.json`, which whoever hosts it can edit without a new build. */
import * as z from 'zod/mini';
import { MAX_TOKEN_DECIMALS } from '../domain/asset.ts';
import * as schema from '../domain/schema.ts';
import { LAST_SLOT } from '../domain/slots.ts';
import { DEMO_BANK, isSupported } from './network.ts';
import { isHttpUrl } from './transport.ts';

export const NETWORK_CHOICES = ['sandbox', 'devnet', 'mainnet', 'custom'] as const;
export type NetworkChoice = (typeof NETWORK_CHOICES)[number];

export const PAGE_ENDPOINT_RULE =
  'an https:// address, or an http:// one on localhost or 127.0.0.1, with no password in it';

/** The pages' content security policy lets them reach no other. */
export function isPageEndpoint(text: string): boolean {
  if (!isHttpUrl(text)) return false;
  const { protocol, hostname } = new URL(text);
  return protocol === 'https:' || ['localhost', '127.0.0.1'].includes(hostname);
}

const url = schema.textWhere(isPageEndpoint, `must be ${PAGE_ENDPOINT_RULE}`);

export const indexSchema = z.strictObject({
  address: schema.address,
  firstBlock: schema.wholeNumber(0, LAST_SLOT >>> 1),
});

export const deploymentSchema = z.strictObject({
  payer: schema.address,
  feeNano: schema.textWhere((text) => /^\d{1,19}$/.test(text), 'must be nanomina in quotes'),
  nonce: schema.wholeNumber(0, LAST_SLOT),
  memo: schema.textWhere((text) => /^[1-9A-Za-z]{52,54}$/.test(text), 'must be a memo in base58'),
  validUntil: z.optional(schema.wholeNumber(0, LAST_SLOT)),
});

export const marketSchema = z.extend(indexSchema, { deployment: deploymentSchema });

const tokenSchema = z.strictObject({
  address: schema.address,
  symbol: schema.textWhere(
    (text) => /^[\p{L}\d$.-]{1,12}$/u.test(text) && text.toUpperCase() !== 'MINA',
    'must be up to 12 letters or digits, and not MINA',
  ),
  decimals: schema.wholeNumber(0, MAX_TOKEN_DECIMALS),
});

/** Amounts are told apart by their symbols. */
const tokensSchema = z
  .array(tokenSchema)
  .check(
    z.refine(
      (tokens) =>
        new Set(tokens.flatMap((one) => [one.address, one.symbol])).size === 2 * tokens.length,
      'must not repeat an address or a symbol',
    ),
  );

const bankSchema = z.strictObject({
  name: schema.textWhere((name) => name.trim() !== '', 'must be a name'),
  publicKey: schema.address,
  /** Keys that it has retired. They name it in histories, and are not offered for new policies. */
  formerKeys: z.optional(z.array(schema.address)),
});

/** To a lender it is one more bank. */
const attestersSchema = z.optional(z.array(z.extend(bankSchema, { url })));

export function keysOfBank({ publicKey, formerKeys = [] }: z.infer<typeof bankSchema>): string[] {
  return [publicKey, ...formerKeys];
}

const networkSchema = z.strictObject({
  nodes: z.array(url).check(z.minLength(1, 'must list at least one node')),
  archives: z._default(z.array(url), []),
  market: z.optional(marketSchema),
  index: z.optional(indexSchema),
  tokens: z.optional(tokensSchema),
  banks: z._default(z.array(bankSchema), []),
  attesters: attestersSchema,
  explorer: z.optional(url),
  feeNano: z.optional(
    schema.textWhere(
      (text) => /^[1-9]\d{6,10}$/.test(text),
      'must be from 0.001 to under 100 MINA, as nanomina in quotes',
    ),
  ),
});

/** Besides, the id that its node and the wallet give it. */
export const customNetworkSchema = z.extend(networkSchema, {
  networkId: schema.textWhere(isSupported, 'must be a network that OCTA has contracts for'),
});

const configSchema = z
  .strictObject({
    version: schema.versionOne,
    defaultNetwork: z._default(
      z.enum(NETWORK_CHOICES, `must be one of ${NETWORK_CHOICES.join(', ')}`),
      'sandbox',
    ),
    sandbox: z.optional(z.strictObject({ attesters: attestersSchema })),
    devnet: z.optional(networkSchema),
    mainnet: z.optional(networkSchema),
    custom: z.optional(customNetworkSchema),
  })
  .check(
    z.refine((config) => config.defaultNetwork === 'sandbox' || config.defaultNetwork in config, {
      path: ['defaultNetwork'],
      error: 'must be a network that the file describes',
    }),
    ...(['banks', 'attesters'] as const).map((list) =>
      z.refine<{ mainnet?: NetworkConfig }>(
        ({ mainnet }) => !mainnet?.[list]?.flatMap(keysOfBank).includes(DEMO_BANK),
        { path: ['mainnet', list], error: 'must not list the demo bank, whose key is public' },
      ),
    ),
  );

export type Config = z.infer<typeof configSchema>;
export type NetworkConfig = z.infer<typeof networkSchema>;
export type AttesterConfig = NonNullable<NetworkConfig['attesters']>[number];
export type CustomNetwork = z.infer<typeof customNetworkSchema>;

export function parseConfig(input: unknown): Config {
  return schema.parseWith(configSchema, input, 'config file');
}
