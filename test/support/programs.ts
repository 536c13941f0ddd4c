import { spawnSync } from 'node:child_process';

/** For `it.skipIf(lacksProgram('assimp'))`. It says why it skips, and under CI it throws instead. */
export function lacksProgram(name: string) {
  if (!spawnSync(name, ['--help']).error) return false;
  if (process.env.CI) throw new Error(`The tests that need ${name} cannot run, as it is not installed`);
  process.stderr.write(`Skipping the tests that need ${name}, as it is not installed\n`);
  return true;
}
