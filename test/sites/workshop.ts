import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, relative, resolve, sep } from 'node:path';
import { fromCondaForge, namedBy } from './programs';

const project = resolve(import.meta.dirname, '../..');

const INSTALL = ['install', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund'];

// Without npm's own variables, which would point a site's install at this project.
const inherited = Object.entries(process.env).filter(
  ([name]) =>
    !/^(?:npm_(?:package|lifecycle|config_local_prefix)|NODE_ENV$|VITEST|TEST$|BASE_URL$)/i.test(name),
);
export const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(inherited),
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NO_UPDATE_NOTIFIER: '1',
  NO_COLOR: '1',
};

const ASTRO_NEEDS = '22.23.4';

/** For Astro 7 and npm 12. conda-forge's Node 22 is older than Astro accepts, so its 24 stands in. */
export function recentNode() {
  const isRecent = process.versions.node.localeCompare(ASTRO_NEEDS, 'en', { numeric: true }) >= 0;
  const advice = `Astro 7 and npm 12 need Node ${ASTRO_NEEDS} or later: run the tests with it, or set ASTRO_NODE to its path`;
  return namedBy('ASTRO_NODE') ?? (isRecent ? process.execPath : fromCondaForge('nodejs=24', 'node', advice));
}

/** The folder of the Node to use in a site, where ours may be too old for it. */
const nodeFolders = new Map<string, string>();

export function npm(cwd: string, ...args: string[]) {
  const PATH = [nodeFolders.get(cwd) ?? [], env.PATH].flat().join(delimiter);
  const child = spawn('npm', args, { cwd, env: { ...env, PATH }, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  return new Promise<{ status: number | null; output: string }>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, output }));
  });
}

export async function npmOrThrow(cwd: string, ...args: string[]) {
  const { status, output } = await npm(cwd, ...args);
  if (status !== 0) throw new Error(`npm ${args.join(' ')} failed in ${cwd}:\n${output}`);
  return output;
}

/** A folder that holds the packed package. SITES_FOLDER names one to keep, so that a second run installs little. */
export async function openWorkshop() {
  const kept = process.env.SITES_FOLDER;
  const folder = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), 'merfolk-sites-'));
  const packed = join(folder, `packed-${process.pid}`);
  mkdirSync(packed, { recursive: true });
  await npmOrThrow(project, 'pack', '--ignore-scripts', '--pack-destination', packed);
  const tarball = join(packed, readdirSync(packed)[0]);

  async function install(name: string) {
    const site = join(folder, name);
    if (name === 'starlight') nodeFolders.set(site, dirname(recentNode()));
    const filter = (path: string) => !relative(project, path).split(sep).includes('node_modules');
    cpSync(join(project, 'examples/sites', name), site, { recursive: true, filter });
    const manifest = JSON.parse(readFileSync(join(site, 'package.json'), 'utf8'));
    manifest.devDependencies['merfolk-3d'] = `file:${tarball}`;
    writeFileSync(join(site, 'package.json'), JSON.stringify(manifest));
    for (const stale of ['merfolk-3d', '.cache', '.astro']) {
      rmSync(join(site, 'node_modules', stale), { recursive: true, force: true });
    }
    await npmOrThrow(site, ...INSTALL);
    return site;
  }
  return { install, close: () => rmSync(kept ? packed : folder, { recursive: true, force: true }) };
}

/** The files of a built site, by their addresses under `base`. */
export function filesUnder(base: string, folder: string) {
  const files = new Map<string, Uint8Array>();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(base + relative(folder, path).replaceAll(sep, '/'), readFileSync(path));
  }
  return files;
}
