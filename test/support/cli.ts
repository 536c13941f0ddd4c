import { execFileSync, spawn, spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MERFOLK = join(ROOT, 'dist/bin/merfolk.js');
export const OLD_COMMAND = join(ROOT, 'dist/bin/3d-ast.js');

// Node parses extra certificates at each start, and the commands need none.
const env = { ...process.env, NO_COLOR: '1', NODE_EXTRA_CA_CERTS: undefined };

export const fenced = (diagram: string, info = 'merfolk') => `\`\`\`${info}\n${diagram}\n\`\`\`\n`;

/** A temporary folder with these files, and the built commands to run in it. It goes when the test ends. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'merfolk-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  return {
    folder,
    path,
    write,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    /** Every file under a subfolder, in name order. */
    list: (under = '.') =>
      readdirSync(path(under), { recursive: true, encoding: 'utf8' })
        .filter((name) => statSync(join(path(under), name)).isFile())
        .sort(),
    run: (args: string[], { command = MERFOLK, input = '', variables = {} } = {}) =>
      spawnSync(process.execPath, [command, ...args], {
        cwd: folder,
        env: { ...env, ...variables },
        input,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      }),
    /** For a command that keeps running. `said` waits for new text on either stream, and returns the match. */
    start: (args: string[], command = MERFOLK) => {
      const child = spawn(process.execPath, [command, ...args], { cwd: folder, env });
      onTestFinished(() => void child.kill('SIGKILL'));
      let unread = '';
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (chunk) => (unread += String(chunk)));
      const said = (pattern: RegExp) =>
        vi.waitFor(() => {
          const match = pattern.exec(unread);
          if (!match) throw new Error(`Expected ${pattern} in: ${unread}`);
          unread = unread.slice(match.index + match[0].length);
          return match;
        }, 60_000);
      return { child, said, exited: new Promise((resolve) => child.on('close', resolve)) };
    },
  };
}

/** A project whose files are a first commit. */
export function repository(files: Record<string, string | Uint8Array>) {
  const made = project(files);
  const identity = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args: string[]) =>
    execFileSync('git', [...identity.flatMap((each) => ['-c', each]), ...args], {
      cwd: made.folder,
      stdio: 'pipe',
    });
  const commit = () => {
    git('add', '.');
    git('commit', '-qm', 'A version');
  };
  git('init', '-q');
  commit();
  return { ...made, git, commit };
}
