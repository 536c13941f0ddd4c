import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

export const MERFOLK = resolve('dist/bin/merfolk.js');

/** A new process. Its environment is empty, since extra certificates would double a bare Node's time. */
export const coldNode =
  (...args: string[]) =>
  () =>
    execFileSync(process.execPath, args, { stdio: 'ignore', env: {} });
