/** A value that is read asynchronously, and read again when what it depends on changes. */
import { messageOf } from '../../domain/errors.ts';

export class Resource<T> {
  /** Kept while a newer one is being read, so that a page does not flicker. */
  value = $state.raw<T>();
  problem = $state<string>();
  #attempt = $state(0);

  /**
   * Make one while a component starts. `read` depends on the state that it touches before its first
   * `await`, and returns `undefined` while it cannot begin. A change of `scope` drops the old value
   * at once: it names whose data this is.
   */
  constructor(read: () => Promise<T> | undefined, scope: () => unknown = () => undefined) {
    const currentScope = $derived.by(scope);
    let started = 0;
    let shown = 0;
    $effect.pre(() => {
      void currentScope;
      shown = started;
      this.value = this.problem = undefined;
    });
    $effect(() => {
      void [currentScope, this.#attempt];
      const turn = ++started;
      // A slow read still shows unless a later one has, so that frequent changes starve nothing.
      const show = (update: () => void): void => {
        if (turn <= shown) return;
        shown = turn;
        update();
      };
      read()?.then(
        (value) => show(() => ([this.value, this.problem] = [value, undefined])),
        (error) => show(() => (this.problem = messageOf(error))),
      );
    });
  }

  reload = (): void => {
    this.problem = undefined;
    this.#attempt++;
  };
}
