// Retakes the manual's pictures of what `merfolk serve` shows, after a build. Usage: node scripts/screenshot-pages.mjs
import { spawn } from 'node:child_process';
import { tsImport } from 'tsx/esm/api';

const { launchBrowser } = await tsImport('../test/support/browser.ts', import.meta.url);

const SHOTS = [
  { name: 'playground', input: [], height: 700 },
  { name: 'site', input: ['examples/model'], height: 700 },
  { name: 'page', input: ['examples/pump-station.md'], height: 910 },
];

/** The address that the server prints once it listens. */
function addressOf(server) {
  return new Promise((resolve, reject) => {
    let said = '';
    const hear = (chunk) => {
      said += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(said);
      if (address) resolve(address[0]);
    };
    server.stdout.on('data', hear);
    server.stderr.on('data', hear);
    server.on('exit', () => reject(new Error(said)));
  });
}

const browser = await launchBrowser();
try {
  for (const { name, input, height } of SHOTS) {
    const server = spawn(process.execPath, ['dist/bin/merfolk.js', 'serve', ...input, '--port', '0']);
    try {
      const page = await browser.newPage({ viewport: { width: 1200, height }, colorScheme: 'light' });
      await page.goto(await addressOf(server));
      await page.waitForSelector('merfolk-diagram[state="ready"]', { timeout: 120_000 });
      await page.screenshot({ path: `docs/images/${name}.png` });
    } finally {
      server.kill();
    }
  }
} finally {
  await browser.close();
}
