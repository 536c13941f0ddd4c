import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { onPath } from '../support/on-path';

const CACHE = resolve(import.meta.dirname, '../../node_modules/.cache/merfolk-programs');

/** The program that an environment variable names, by its path or by its name on PATH. */
export function namedBy(variable: string) {
  const name = process.env[variable];
  if (!name) return undefined;
  const path = onPath(name) ?? resolve(name);
  if (!existsSync(path)) throw new Error(`${variable} names ${name}, which does not exist`);
  return path;
}

/** A program of a conda-forge package, installed once. Without micromamba, it throws `advice`. */
export function fromCondaForge(spec: string, program: string, advice: string) {
  const home = join(CACHE, spec.replace('=', '-'));
  // An install that was cut short may hold the program, but not all that it needs.
  const finished = join(home, 'finished');
  if (!existsSync(finished)) {
    const micromamba = onPath('micromamba');
    if (!micromamba) throw new Error(`${advice}. Or install micromamba, and the tests will fetch it`);
    rmSync(home, { recursive: true, force: true });
    const { status, stderr } = spawnSync(
      micromamba,
      ['create', '--quiet', '--yes', '--prefix', home, '--override-channels', '-c', 'conda-forge', spec],
      { encoding: 'utf8' },
    );
    if (status !== 0) throw new Error(`${advice}. micromamba could not install ${spec}:\n${stderr}`);
    writeFileSync(finished, '');
  }
  return join(home, 'bin', program);
}
