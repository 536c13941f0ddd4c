import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

export const onPath = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => resolve(folder, name))
    .find((path) => existsSync(path));
