/**
 * Acts as Auro's extension does with `onlySign`: it rebuilds the fee payer, takes the memo from the
 * arguments alone, signs with mina-signer 4, and rejects with plain objects.
 */
import { EventEmitter } from 'node:events';
import Client from 'mina-signer';

export class FakeAuro extends EventEmitter {
  isAuro = true;
  isConnected = false;
  keys;
  networkID;
  /** What the user does in each coming popup: `{ code }`, `{ fee, nonce, memo }`, or a promise of one. */
  answers = [];
  /** The arguments of every `sendTransaction`. */
  asked = [];

  constructor(keys, networkID = 'mina:sandbox') {
    super();
    this.keys = keys;
    this.networkID = networkID;
  }

  useAccount(keys) {
    this.keys = keys;
    this.emit('accountsChanged', [keys.publicKey]);
  }

  async getAccounts() {
    return this.isConnected ? [this.keys.publicKey] : [];
  }

  async requestAccounts() {
    this.isConnected = true;
    return this.getAccounts();
  }

  async requestNetwork() {
    return { networkID: this.networkID };
  }

  async switchChain({ networkID }) {
    this.networkID = networkID;
    this.emit('chainChanged', { networkID });
    return { networkID };
  }

  async sendTransaction(request) {
    this.asked.push(request);
    if (!this.isConnected) throw { code: 1001, message: 'User disconnect, please connect first.' };
    if (!request.onlySign) throw { code: 20006, message: 'This wallet does not broadcast.' };
    const edits = (await this.answers.shift()) ?? {};
    if (edits.code) throw { code: edits.code, message: 'Some words of the wallet' };

    const zkappCommand = JSON.parse(request.transaction);
    edits.alter?.(zkappCommand);
    const feePayer = {
      feePayer: this.keys.publicKey,
      fee: edits.fee ?? zkappCommand.feePayer.body.fee,
      nonce: edits.nonce ?? request.nonce,
      memo: edits.memo ?? request.feePayer?.memo ?? '',
    };
    const network = (edits.networkID ?? this.networkID) === 'mina:mainnet' ? 'mainnet' : 'testnet';
    const signed = new Client({ network }).signZkappCommand(
      { zkappCommand, feePayer },
      this.keys.privateKey,
    );
    return { signedData: JSON.stringify(signed.data) };
  }

  async signFields({ message }) {
    const signed = new Client({ network: 'testnet' }).signFields(
      message.map(BigInt),
      this.keys.privateKey,
    );
    return { ...signed, data: message };
  }
}
