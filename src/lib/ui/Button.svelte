<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons.ts';
  import Spinner from './Spinner.svelte';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'quiet' | 'danger';
    small?: boolean;
    icon?: IconName;
    /** Ignores presses but, unlike `disabled`, keeps the keyboard's focus. */
    busy?: boolean;
  }

  let { variant, small, icon, busy, onclick, children, ...rest }: Props = $props();
</script>

<button
  type="button"
  class={['button', variant, { small }]}
  aria-disabled={busy || undefined}
  onclick={(event) => (busy ? event.preventDefault() : onclick?.(event))}
  {...rest}
>
  {#if busy}<Spinner />{:else if icon}<Icon name={icon} size={small ? 16 : 18} />{/if}
  {@render children?.()}
</button>
