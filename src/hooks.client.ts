import { base } from '$app/paths';
import type { ClientInit } from '@sveltejs/kit';
import { isolate } from './hosting/isolate.ts';

export const init: ClientInit = () => isolate(base);
