import { Account, Empty, Mina, Proof, PublicKey } from 'o1js';
import { describe, expect, test, vi } from 'vitest';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { MINA_TOKEN_ID } from '../../src/contracts/layout/record-token.ts';
import { SANDBOX_INDEX } from '../../src/sandbox/accounts.ts';
import { newAccount } from '../../src/sandbox/new-account.ts';
import { openLedger, readAccount } from '../../src/sandbox/ledger/ocaml-ledger.ts';
import { createSandboxNode } from '../../src/sandbox/node.ts';
import { memoryStore } from '../../src/sandbox/store.ts';
import { encodeTokenId } from '../../src/domain/keys.ts';
import {
  BORROWER,
  command,
  driver,
  emission,
  FEE,
  LENDER,
  MINA,
  payment,
  signed,
  signedUpdate,
  signer,
  update,
} from '../support/sandbox.ts';

const START = 100_000n * MINA;

async function start(options = {}) {
  const clock = { ms: Date.parse('2026-12-21T12:00:00Z') };
  const node = await createSandboxNode({ faults: true, now: () => clock.ms, ...options });
  return { ...driver(node), ...node.control, clock };
}

describe('the pool', () => {
  test('queues nonces, lets a higher fee replace, and names each refusal as the daemon does', async () => {
    const chain = await start({ blockTimeMs: 180_000 });
    const pay = (options) => chain.send(payment(LENDER, BORROWER, MINA, options));
    const refuses = (reason, sending) =>
      expect(sending).rejects.toThrow(`Couldn't send zkApp command: ["${reason}"]`);

    const first = await pay({ nonce: 0 });
    const second = await pay({ nonce: 1 });
    expect(await chain.account(LENDER.publicKey)).toMatchObject({ nonce: '0', inferredNonce: '2' });
    await refuses('Duplicate', pay({ nonce: 0 }));
    await refuses('Invalid_nonce', pay({ nonce: 3 }));
    await refuses('Insufficient_replace_fee', chain.send(emission(LENDER, 1)));
    await expect(pay({ nonce: 2, fee: 999_999n })).rejects.toThrow(
      'well-formedness errors: Insufficient fee',
    );
    await refuses('Insufficient_funds', pay({ nonce: 2, fee: START - FEE }));
    await refuses('Fee_payer_account_not_found', chain.send(emission(signer.genKeys(), 1)));
    await refuses('Fee_payer_not_permitted_to_send', chain.send(emission(SANDBOX_INDEX, 1)));

    const replacement = await pay({ nonce: 0, fee: 2n * FEE });
    const hashes = [{ hash: replacement.hash }, { hash: second.hash }];
    const pooled = await chain.ask(
      `{ pooledZkappCommands(publicKey: "${LENDER.publicKey}") { hash } }`,
    );
    expect(pooled.pooledZkappCommands).toEqual(hashes);
    expect([await chain.status(first), await chain.status(second)]).toEqual(['UNKNOWN', 'PENDING']);

    chain.clock.ms += 180_000;
    expect(await chain.tip()).toMatchObject({ height: 2, slot: 2, commands: hashes });
    expect(await chain.status(second)).toBe('INCLUDED');
    expect(await chain.balance(LENDER.publicKey)).toBe(START - 2n * MINA - 3n * FEE);
    await refuses('Invalid_nonce', pay({ nonce: 1 }));
    await refuses('Expired', pay({ nonce: 2, validUntil: 1 }));
  });

  test('drops what expires while it waits, and what was queued behind it', async () => {
    const chain = await start({ blockTimeMs: 180_000 });
    await chain.send(emission(LENDER, 1, {}, { validUntil: 1 }));
    await chain.send(emission(LENDER, 2, {}, { nonce: 1 }));
    chain.clock.ms += 180_000;
    expect(await chain.tip()).toMatchObject({ height: 2, commands: [] });
    expect(await chain.account(LENDER.publicKey)).toMatchObject({ nonce: '0', inferredNonce: '0' });
  });

  test('puts twenty transactions in one block', async () => {
    const chain = await start();
    await chain.holdBlocks(true);
    for (let nonce = 0; nonce < 20; nonce++) {
      await chain.send(signed(command(LENDER, [], { nonce }), LENDER));
    }
    await chain.produceBlock();
    expect((await chain.tip()).commands).toHaveLength(20);
    expect(await chain.balance(LENDER.publicKey)).toBe(START - 20n * FEE);
  });
});

describe('failed inclusion', () => {
  test('costs the fee, uses the nonce and leaves no event', async () => {
    const chain = await start();
    const account = update(LENDER.publicKey).body.preconditions.account;
    account.state[3] = '7';
    const sent = await chain.send(emission(LENDER, 1, { preconditions: { account } }));

    const failures = ['Account_app_state_3_precondition_unsatisfied'];
    expect((await chain.tip()).commands[0].failureReason).toEqual([{ index: '1', failures }]);
    expect(await chain.status(sent)).toBe('INCLUDED');
    expect(await chain.account(LENDER.publicKey)).toMatchObject({
      nonce: '1',
      balance: { total: `${START - FEE}` },
    });
    expect(await chain.events('', LENDER.publicKey)).toEqual([]);

    await chain.skipBlocks({ count: 300 });
    expect(await chain.status(sent)).toBe('UNKNOWN');
    const { blocks } = await chain.ask(`{ blocks(query: { blockHeight_gte: 2, blockHeight_lt: 3 }) {
      transactions { zkappCommands { hash status failureReason } } } }`);
    expect(blocks[0].transactions.zkappCommands).toEqual([
      { hash: sent.hash, status: 'failed', failureReason: expect.stringMatching(/^\d+(,\d+)*$/) },
    ]);
  });

  test('meets an update that lacks the authority its account asks for', async () => {
    const chain = await start();
    const appState = Array(32).fill('1');
    const newcomer = { update: { appState }, implicitAccountCreationFee: true };
    const address = signer.genKeys().publicKey;
    await chain.send(signed(command(LENDER, [update(address, newcomer)]), LENDER));
    expect((await chain.tip()).commands[0].failureReason[0].failures).toContain(
      'Update_not_permitted_app_state',
    );
    expect(await chain.account(address)).toBeNull();
  });
});

describe('authorization', () => {
  const keyOf = (circuit) => (({ data, hash }) => ({ data, hash }))(pinnedKey(circuit, 'testnet'));

  class AnyProof extends Proof {
    static publicInputType = Empty;
    static publicOutputType = Empty;
  }
  let standIn;

  /** Installs a key on a new account, and at once claims a proof under `claimed`. */
  async function deployAndProve(keys, installed, claimed) {
    const authorizationKind = {
      isSigned: false,
      isProved: true,
      verificationKeyHash: claimed.hash,
    };
    const proved = update(keys.publicKey, { authorizationKind });
    proved.authorization.proof = standIn ??= (
      await AnyProof.dummy(undefined, undefined, 2)
    ).toJSON().proof;
    const deploy = signedUpdate(keys.publicKey, { update: { verificationKey: installed } });
    return signed(command(LENDER, [deploy, proved]), LENDER, keys);
  }

  test('refuses a wrong signature, even for an account that does not exist yet', async () => {
    const chain = await start();
    const newcomer = signer.genKeys();
    const sent = signed(command(LENDER, [signedUpdate(newcomer.publicKey)]), LENDER, newcomer);
    sent.accountUpdates[0].authorization.signature = sent.feePayer.authorization;
    await expect(chain.send(sent)).rejects.toThrow(`Invalid_signature: [${newcomer.publicKey}]`);

    const altered = payment(LENDER, BORROWER, MINA);
    altered.feePayer.body.fee = `${2n * FEE}`;
    await expect(chain.send(altered)).rejects.toThrow(`Invalid_signature: [${LENDER.publicKey}]`);
    expect(await chain.balance(LENDER.publicKey)).toBe(START);
  });

  test('checks a proof against the key set earlier in the same transaction', async () => {
    const verifyProof = vi.fn(async () => false);
    const chain = await start({ verifyProof });
    const [loan, index] = [keyOf('Loan'), keyOf('LoanIndex')];
    const send = async (...keys) => chain.send(await deployAndProve(signer.genKeys(), ...keys));

    await expect(send(loan, loan)).rejects.toThrow('(Verification_failed Invalid_proof)');
    expect(verifyProof.mock.calls).toEqual([[expect.anything(), loan.data]]);
    await expect(send(loan, index)).rejects.toThrow('Stale verification key');
    await expect(send(null, loan)).rejects.toThrow('No verification key found');
    await expect(send({ ...loan, data: index.data }, loan)).rejects.toThrow(
      'does not have the given hash',
    );
  });

  test.each([
    [
      'a signature is missing',
      [signedUpdate(BORROWER.publicKey)],
      'Authorization kind does not match',
    ],
    ['it has 17 segments', Array(32).fill(update(BORROWER.publicKey)), 'too expensive'],
    ['an update has no parent', [update(BORROWER.publicKey, { callDepth: 1 })], 'no parent'],
    [
      'events are too long',
      [update(BORROWER.publicKey, { events: [Array(1025).fill('1')] })],
      'Too many',
    ],
    [
      'it has 8 state fields',
      [update(BORROWER.publicKey, { update: { appState: Array(8).fill(null) } })],
      '32 state',
    ],
    ['an address is not one', [update('B62nonsense')], '(invalid'],
  ])('refuses a transaction when %s', async (_, updates, reason) => {
    const chain = await start();
    await expect(chain.send(command(LENDER, updates))).rejects.toThrow(reason);
  });

  test("neither reads nor changes o1js's active instance", async () => {
    const before = Mina.activeInstance;
    const mainnet = { ...before, getNetworkId: () => 'mainnet' };
    Mina.setActiveInstance(mainnet);
    const chain = await start();
    await chain.send(payment(LENDER, BORROWER, MINA));
    expect(await chain.balance(BORROWER.publicKey)).toBe(1001n * MINA);
    expect(Mina.activeInstance).toBe(mainnet);
    Mina.setActiveInstance(before);
  });
});

describe('switches', () => {
  test('lose a reply, drop a transaction and fail one, once each', async () => {
    const chain = await start();
    const pay = (nonce) => chain.send(payment(LENDER, BORROWER, MINA, { nonce }));
    await chain.fail({ kind: 'lost-reply', on: 'sendZkapp' });
    await chain.tip();
    await expect(pay(0)).rejects.toMatchObject({ kind: 'lost-reply' });
    await chain.fail({ kind: 'dropped' });
    expect(await chain.status(await pay(1))).toBe('UNKNOWN');
    await chain.fail({ kind: 'failed-inclusion' });
    await pay(1);
    expect((await chain.tip()).commands[0].failureReason).toHaveLength(2);
    await pay(2);
    expect(await chain.balance(LENDER.publicKey)).toBe(START - 2n * MINA - 3n * FEE);
  });

  test('a reorganisation undoes a block, and the archive shows its event twice until that is final', async () => {
    const chain = await start();
    const sent = await chain.send(emission(LENDER, 5));
    const lost = await chain.tip();
    await chain.holdBlocks(true);
    await chain.reorganise({ depth: 1, orphanEvents: true });
    expect((await chain.blocks(9)).map(({ stateHash }) => stateHash)).not.toContain(lost.stateHash);
    expect(await chain.status(sent)).toBe('PENDING');
    expect(await chain.balance(LENDER.publicKey)).toBe(START);

    await chain.produceBlock();
    const heights = async () =>
      (await chain.events('', LENDER.publicKey)).map((e) => e.blockInfo.height);
    expect(await heights()).toEqual([2, 4]);
    await chain.reorganise({ depth: 1, transactions: 'drop' });
    expect([await chain.status(sent), await heights()]).toEqual(['UNKNOWN', [2]]);
    await chain.skipBlocks({ count: 300 });
    expect(await heights()).toEqual([]);
  });
});

describe('a shared store', () => {
  test('takes only one of two transactions with one nonce, sent to two nodes at once', async () => {
    const store = memoryStore();
    const nodes = [await start({ store }), await start({ store })];
    const results = await Promise.allSettled(
      nodes.map((node, i) => node.send(emission(LENDER, i))),
    );
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(await nodes[0].blocks(9)).toEqual(await nodes[1].blocks(9));
    expect(await nodes[1].balance(LENDER.publicKey)).toBe(START - FEE);
  });

  test('loses nothing and half-applies nothing when a save fails', async () => {
    const store = memoryStore();
    const chain = await start({ store });
    vi.spyOn(store, 'save').mockRejectedValueOnce(new Error('The disk is full.'));
    await expect(chain.send(emission(LENDER, 1))).rejects.toThrow('The disk is full.');
    expect(await chain.balance(LENDER.publicKey)).toBe(START);
    expect(await chain.status(await chain.send(emission(LENDER, 1)))).toBe('INCLUDED');
  });
});

describe("o1js's ledger", () => {
  test('makes a wallet as genesis does', async () => {
    const local = await Mina.LocalBlockchain();
    const key = PublicKey.fromBase58(LENDER.publicKey);
    local.addAccount(key, '5');
    expect(newAccount({ publicKey: LENDER.publicKey, balanceNano: 5n })).toEqual(
      Account.toJSON(local.getAccount(key)),
    );
  });

  test('gives back every field of accounts written into it, several tokens of one key included', () => {
    const { publicKey } = LENDER;
    const verificationKey = pinnedKey('Loan', 'testnet');
    const accounts = [7n, 1n, 9n, 3n].map((token) => {
      const spec = { publicKey, tokenId: encodeTokenId(token), state: [token], verificationKey };
      const account = newAccount({ ...spec, balanceNano: 2n ** 64n - token, provedState: true });
      account.zkapp = { ...account.zkapp, zkappUri: 'é', lastActionSlot: '4' };
      const timing = {
        isTimed: true,
        initialMinimumBalance: '1',
        cliffTime: '2',
        cliffAmount: '3',
        vestingPeriod: '4',
        vestingIncrement: '5',
      };
      return { ...account, timing, nonce: `${2 ** 32 - 1}`, tokenSymbol: 'OCTA', votingFor: '8' };
    });
    const ledger = openLedger(accounts);
    const keys = [accounts[0].zkapp.verificationKey];
    expect(accounts.map((account) => readAccount(ledger, account, keys))).toEqual(accounts);
    expect(readAccount(ledger, { ...BORROWER, tokenId: MINA_TOKEN_ID }, [])).toBeUndefined();
  });
});
