import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const packages = new Set();
const terms = new Map();

/** For a package that holds no text of its licence. */
export const noteTerms = (name, text) => terms.set(name, text);

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts]
    .concat(terms.get(name) ?? [])
    .join('\n\n');
}

/** Records the packages that these modules come from. */
export function notePackages(moduleIds) {
  for (const id of moduleIds) {
    const folder = /^(?!\0).*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
    if (folder && existsSync(join(folder, 'package.json'))) packages.add(folder);
  }
}

/** The licence of every package recorded so far. */
export function notices() {
  return `${[...new Set([...packages].map(noticeOf))].sort().join(`\n\n${'='.repeat(72)}\n\n`)}\n`;
}
