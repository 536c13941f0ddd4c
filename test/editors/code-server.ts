import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { delimiter, dirname, join } from 'node:path';
import { fromCondaForge, namedBy } from '../sites/programs';

const ADVICE = 'The VS Code tests need code-server: set CODE_SERVER to its path';

/** VS Code with this extension, served on a free loopback port. All that it writes goes into `home`. */
export async function startCodeServer(home: string, vsix: string) {
  const program = namedBy('CODE_SERVER') ?? fromCondaForge('code-server=4.114.0', 'code-server', ADVICE);
  // It offers a terminal to whoever can reach the port.
  const password = randomUUID();
  // Nothing else is inherited: from an editor's terminal, the command would go to that editor.
  const env = {
    // conda-forge's launcher takes the first Node on PATH, and needs the one beside it.
    PATH: dirname(program) + delimiter + process.env.PATH,
    HOME: home,
    PASSWORD: password,
    EXTENSIONS_GALLERY: '{}',
  };
  const folders = ['--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'extensions')];
  execFileSync(program, [...folders, '--install-extension', vsix], { env, stdio: 'pipe' });

  const off = ['telemetry', 'update-check', 'workspace-trust', 'proxy'].map((name) => `--disable-${name}`);
  // In a group of its own, so that its extension hosts can be ended with it.
  const child = spawn(program, [...folders, ...off, '--bind-addr', '127.0.0.1:0'], { env, detached: true });
  const closed = once(child, 'close');
  const kill = () => {
    if (child.pid && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, 'SIGKILL');
  };
  process.once('exit', kill);

  let log = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => {
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((log += chunk))?.[1];
        if (address) resolve(address);
      });
    closed.then(() => reject(new Error(`code-server ended:\n${log}`)), reject);
  });
  return {
    url,
    password,
    stop: async () => {
      process.off('exit', kill);
      kill();
      await closed;
    },
  };
}
