/** The key with which a command signs statements, and what its operator must hear about it. */
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { parseSigningKey } from '../bank/key-file.ts';
import { readJsonFile } from '../bank/read-file.ts';
import { assertCanSign, signerOf, type SigningKey } from '../bank/sign.ts';
import { dayAt, MS_PER_DAY } from '../domain/calendar.ts';
import { daysLeft, type KeyCertificate } from '../domain/key-certificate.ts';
import { bankOf } from '../domain/statement.ts';

/** A statement is of no use after its key's last day, so customers feel the end well before it. */
const WARNING_DAYS = 30;

/** Refuses an expired key. Warns of one that is near its end, now and on each day of running. */
export async function readSigningKey(path: string): Promise<{ key: SigningKey; bank: string }> {
  const key = await readJsonFile(path, (input) => {
    const parsed = parseSigningKey(input);
    assertCanSign(parsed);
    return parsed;
  });
  const signer = signerOf(key);
  const bank = bankOf(signer);
  if (bank === DEMO_BANK_KEY.publicKey) {
    console.error('note: This is the published demo key. Its signature vouches for nothing.');
  }
  if (signer.certificate) {
    warnOfExpiry(signer.certificate);
    setInterval(warnOfExpiry, MS_PER_DAY, signer.certificate).unref();
  }
  return { key, bank };
}

function warnOfExpiry(certificate: KeyCertificate): void {
  const left = daysLeft(certificate, dayAt(Date.now()));
  if (left > WARNING_DAYS) return;
  const end = left < 0 ? 'expired on' : 'and all that it signs expire after';
  console.error(
    `warning: The signing key ${end} ${certificate.through}. Make a new one with "octa keygen --certify-with".`,
  );
}
