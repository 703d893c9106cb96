/** Puts a FakeAuro into every page of a browser profile, as the extension would. */
import { FakeAuro } from '../../support/fake-auro.ts';

const METHODS = [
  'getAccounts',
  'requestAccounts',
  'requestNetwork',
  'switchChain',
  'sendTransaction',
  'signFields',
];

export async function installAuro(context, keys, networkId?) {
  const auro = new FakeAuro(keys, networkId);
  await context.exposeFunction('askAuro', (method, argument) =>
    auro[method](argument).then(
      (answer) => ({ answer }),
      (error) => ({ error }),
    ),
  );
  await context.addInitScript((methods) => {
    const provider = {
      isAuro: true,
      on: (name, listener) => addEventListener(`auro:${name}`, ({ detail }) => listener(detail)),
    };
    for (const method of methods) {
      provider[method] = async (argument) => {
        const { answer, error } = await window.askAuro(method, argument);
        return error ? Promise.reject(error) : answer;
      };
    }
    const detail = { info: { slug: 'aurowallet', name: 'Auro Wallet' }, provider };
    addEventListener('mina:requestProvider', () =>
      dispatchEvent(new CustomEvent('mina:announceProvider', { detail })),
    );
  }, METHODS);

  for (const name of ['accountsChanged', 'chainChanged']) {
    auro.on(name, (detail) => {
      for (const page of context.pages()) {
        const tell = ([name, detail]) => dispatchEvent(new CustomEvent(`auro:${name}`, { detail }));
        // The page may be closing.
        page.evaluate(tell, [name, detail]).catch(() => {});
      }
    });
  }
  return auro;
}

/** On `octa node`, where the page starts with a sandbox account. */
export async function connectWallet(page) {
  await page.getByLabel('You are').selectOption('wallet');
  await page.getByRole('banner').getByRole('button', { name: 'Connect wallet' }).click();
  await page.getByRole('button', { name: 'Wallet:' }).waitFor();
}
