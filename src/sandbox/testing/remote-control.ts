import { OctaError } from '../../domain/errors.ts';
import type { Control } from './control.ts';

const MUTATION =
  'mutation ($name: String!, $argument: JSON) { sandboxControl(name: $name, argument: $argument) }';

/** The switches of an `octa node --faults` that runs in another process. */
export function remoteControl(url: string): Control {
  const work = async (name: string, argument: unknown): Promise<unknown> => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: MUTATION, variables: { name, argument } }),
    });
    const { data, errors } = await response.json();
    if (errors) throw new OctaError('sandbox-bad-switch', errors[0].message);
    return data.sandboxControl;
  };
  return new Proxy({} as Control, {
    // Without a `then`, it can be returned from an async function.
    get: (_, name: string) => (name === 'then' ? undefined : work.bind(null, name)),
  });
}
