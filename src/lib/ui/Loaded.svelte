<!-- @component A resource's value, or its loading or error state. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Resource } from './resource.svelte.ts';
  import Loading from './Loading.svelte';
  import Problem from './Problem.svelte';

  interface Props {
    resource: Resource<T>;
    label?: string;
    children: Snippet<[T]>;
  }

  let { resource, label, children }: Props = $props();
</script>

<Problem message={resource.problem} onretry={resource.reload} />
{#if resource.value !== undefined}
  {@render children(resource.value)}
{:else if !resource.problem}
  <Loading {label} />
{/if}
