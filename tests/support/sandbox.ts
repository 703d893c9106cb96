/** Drives a sandbox node with real transactions, and with nothing of the app's own client. */
import Client from 'mina-signer';
import { AccountUpdate } from 'o1js';
import { decodeOffer, decodeRecord } from '../../src/contracts/v1/account-state.ts';
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { anchorOf } from '../../src/domain/slots.ts';
import { SANDBOX_ACCOUNTS, SANDBOX_INDEX } from '../../src/sandbox/accounts.ts';
import { EMPTY_MEMO } from '../../src/chain/memo.ts';
import { prooflessProver } from './proofless-prover.ts';
import { policyOf } from './statements.ts';

export const MINA = 10n ** 9n;
export const FEE = MINA / 10n;
export const [LENDER, , BORROWER] = SANDBOX_ACCOUNTS.map(({ keys }) => keys);
export const signer = new Client({ network: 'testnet' });

/** mina-signer wipes the fee payer's signature each time, so the fee payer signs last. */
export function signed(command, payer, ...others) {
  const { publicKey, fee, nonce, validUntil } = command.feePayer.body;
  const feePayer = { feePayer: publicKey, fee, nonce, validUntil };
  return [...others, payer].reduce(
    (zkappCommand, { privateKey }) =>
      signer.signZkappCommand({ zkappCommand, feePayer }, privateKey).data.zkappCommand,
    command,
  );
}

export function driver(node, prover = prooflessProver) {
  const ask = async (query, variables?) => {
    const { data, errors } = await node.graphql({ query, variables });
    if (errors) throw new Error(errors[0].message);
    return data;
  };
  const account = async (publicKey, token?) => {
    const fields = 'nonce inferredNonce balance { total } zkappState';
    const query = `query ($publicKey: PublicKey!, $token: TokenId) { account(publicKey: $publicKey, token: $token) { ${fields} } }`;
    return (await ask(query, { publicKey, token })).account;
  };
  const blocks = async (count) => {
    const { bestChain } = await ask(`{ bestChain(maxLength: ${count}) {
      stateHash
      protocolState {
        previousStateHash blockchainState { utcDate } consensusState { blockHeight slotSinceGenesis }
      }
      transactions { zkappCommands { hash failureReason { index failures } } } } }`);
    return bestChain.map(({ stateHash, protocolState: state, transactions }) => ({
      stateHash,
      parentHash: state.previousStateHash,
      height: Number(state.consensusState.blockHeight),
      slot: Number(state.consensusState.slotSinceGenesis),
      timeMs: Number(state.blockchainState.utcDate),
      commands: transactions.zkappCommands,
    }));
  };
  const tip = async () => (await blocks(1))[0];
  const send = async (zkappCommand) => {
    const query =
      'mutation ($input: SendZkappInput!) { sendZkapp(input: $input) { zkapp { id hash } } }';
    return (await ask(query, { input: { zkappCommand } })).sendZkapp.zkapp;
  };
  const build = async ({ publicKey: sender }, action) => {
    const nonce = Number((await account(sender)).inferredNonce);
    const job = {
      action,
      domain: 'testnet',
      sender,
      nonce,
      feeNano: FEE,
      accountCreationFeeNano: MINA,
    };
    return JSON.parse(await prover.prove(job));
  };
  const act = async (keys, action, ...others) =>
    send(signed(await build(keys, action), keys, ...others));

  return {
    ask,
    account,
    blocks,
    tip,
    send,
    build,
    act,
    balance: async (address) => BigInt((await account(address)).balance.total),
    status: async ({ id }) =>
      (await ask(`{ transactionStatus(zkappTransaction: "${id}") }`)).transactionStatus,
    async events(filter = '', address = SANDBOX_INDEX.publicKey) {
      const fields =
        'blockInfo { height stateHash chainStatus } eventData { data transactionInfo { hash } }';
      return (await ask(`{ events(input: { address: "${address}" ${filter} }) { ${fields} } }`))
        .events;
    },
    async record(offer, subject) {
      const found = await account(subject, recordTokenId(offer.address));
      return found ? decodeRecord(found.zkappState.map(BigInt)) : undefined;
    },
    async publish({ isListed = true } = {}) {
      const keys = signer.genKeys();
      const terms = {
        lender: LENDER.publicKey,
        rateBps: 800,
        termDays: 30,
        minLoanNano: MINA,
        maxLoanNano: 1000n * MINA,
        policy: policyOf(),
        anchorSlots: anchorOf(await tip()),
      };
      const index = isListed ? SANDBOX_INDEX.publicKey : undefined;
      const address = keys.publicKey;
      await act(
        LENDER,
        { kind: 'publish', address, index, terms, depositNano: 10_000n * MINA },
        keys,
      );
      return { ...decodeOffer((await account(address)).zkappState.map(BigInt)), address };
    },
  };
}

const SIGNED = {
  authorizationKind: { ...AccountUpdate.dummy().toJSON().body.authorizationKind, isSigned: true },
  useFullCommitment: true,
};

/** An account update with no authorization, as JSON. `changes` are laid over its body. */
export function update(publicKey, { update = {}, preconditions = {}, ...changes } = {}) {
  const { body, authorization } = AccountUpdate.dummy().toJSON();
  Object.assign(body.update, update);
  Object.assign(body.preconditions, preconditions);
  return { body: { ...body, publicKey, ...changes }, authorization };
}

export function signedUpdate(publicKey, changes = {}) {
  return update(publicKey, { ...SIGNED, ...changes });
}

export function command(payer, accountUpdates = [], { nonce = 0, fee = FEE, validUntil } = {}) {
  const body = {
    publicKey: payer.publicKey,
    fee: `${fee}`,
    nonce: `${nonce}`,
    validUntil: validUntil?.toString() ?? null,
  };
  return { feePayer: { body, authorization: '' }, accountUpdates, memo: EMPTY_MEMO };
}

export function payment(from, to, amountNano, options = {}) {
  const balanceChange = (sgn) => ({ balanceChange: { magnitude: `${amountNano}`, sgn } });
  const updates = [
    signedUpdate(from.publicKey, balanceChange('Negative')),
    update(to.publicKey, balanceChange('Positive')),
  ];
  return signed(command(from, updates, options), from);
}

/** Emits one event under the payer's own address. */
export function emission(payer, value, changes = {}, options = {}) {
  const updates = [update(payer.publicKey, { events: [[`${value}`]], ...changes })];
  return signed(command(payer, updates, options), payer);
}
