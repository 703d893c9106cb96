/** The files that tell each host what to do. The build puts them beside the site. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { HEADER_RULES } from './headers.ts';

export function hostFiles(base: string): Record<string, string> {
  return {
    _headers: headersFile(base),
    'vercel.json': vercelFile(base),
    // Without it, GitHub Pages leaves out `_app`.
    '.nojekyll': '',
  };
}

export async function writeHostFiles(folder: string, base: string): Promise<void> {
  for (const [name, text] of Object.entries(hostFiles(base))) {
    await writeFile(join(folder, name), text);
  }
}

/** For Cloudflare Pages and Netlify. */
function headersFile(base: string): string {
  return HEADER_RULES.map(({ prefix, headers }) => {
    const lines = Object.entries(headers).map(([name, value]) => `  ${name}: ${value}\n`);
    return `${base}${prefix}*\n${lines.join('')}`;
  }).join('\n');
}

function vercelFile(base: string): string {
  const headers = HEADER_RULES.map(({ prefix, headers }) => ({
    source: `${base}${prefix}(.*)`,
    headers: Object.entries(headers).map(([key, value]) => ({ key, value })),
  }));
  return `${JSON.stringify({ cleanUrls: true, headers }, null, 2)}\n`;
}
